"""The reader of Nastran decks."""
