"""Stress in the extreme slam, and the class checks."""
