"""Damage from each source, hot spots and life."""
