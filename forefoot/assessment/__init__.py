"""A ship's finite-element model under its loads: solution, strength, fatigue and comparison."""
