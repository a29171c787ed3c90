"""The parts of a scatter diagram in a table: its classes, its layout and its margins."""
