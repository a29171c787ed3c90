"""Readers of motions from other programs. Each converts to our heading, axis and phase conventions."""
