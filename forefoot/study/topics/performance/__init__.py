"""Resistance, stability and motions, for a choice between hulls."""
