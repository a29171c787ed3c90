"""Readers of Abaqus, CalculiX and Nastran decks. They work in the deck's own units; `deck_files` converts to SI."""
