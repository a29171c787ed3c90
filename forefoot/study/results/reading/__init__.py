"""Reads a results folder into the objects and arrays of `forefoot.Results`. docs/reference/python.md promises them."""
