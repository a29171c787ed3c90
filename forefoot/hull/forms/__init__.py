"""Built-in hull forms."""
