"""The description of a structure: layout, scantlings and profiles."""
