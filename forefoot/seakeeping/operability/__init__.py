"""Motions at points on board, and the limits on them."""
