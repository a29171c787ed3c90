"""The reader of Abaqus and CalculiX decks."""
