"""A model and its results in the form in which they are drawn."""
