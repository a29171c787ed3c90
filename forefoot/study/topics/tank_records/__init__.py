"""Measured time histories, compared with the predicted motions."""
