"""How a ship is sailed: its loading conditions, speeds and headings, and its motions in them."""
