"""Decks for other solvers, in SI units."""
