"""Froude scaling from a model to the full-size ship."""

POWERS = {"length": 1.0, "time": 0.5, "speed": 0.5, "angle": 0.0, "acceleration": 0.0}


def froude_factor(quantity: str, scale: float) -> float:
    """The ship's value over the model's, for a ship `scale` times as long."""
    return float(scale ** POWERS[quantity])
