"""The hull's lines and the ship's particulars."""
