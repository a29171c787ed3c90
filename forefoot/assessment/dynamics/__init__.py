"""How a slam unfolds in time: the angle of entry, plate vibration and whipping."""
