"""The options for fatigue, wave loads, dynamics and class checks."""
