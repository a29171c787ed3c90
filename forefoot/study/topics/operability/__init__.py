"""Motions at named points, and the seas in which the ship can work."""
