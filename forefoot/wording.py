"""Numbers in words, for warnings and reports."""


def figure(value: float, digits: int = 3) -> str:
    """Rounded to significant digits, with no exponent unless it is tiny."""
    rounded = float(f"{value:.{digits}g}")
    return f"{rounded:,.0f}" if abs(rounded) >= 1000 else f"{rounded:g}"


def how_often(per_hour: float) -> str:
    if per_hour < 1e-3:
        return "less than once in 1,000 hours"
    return f"{figure(per_hour, 2)} times an hour" if per_hour >= 1 else f"once in {figure(1 / per_hour, 2)} hours"
