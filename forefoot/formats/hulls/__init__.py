"""Readers of hull lines. Each returns the hull as it was drawn, in the axes and units of its file."""
