"""Welds, and the kinds of place where a crack starts."""
