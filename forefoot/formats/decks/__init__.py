"""Finite-element decks of other programs."""
