"""The viewer's window and its controls."""
