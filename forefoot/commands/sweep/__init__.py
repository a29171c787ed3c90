"""`forefoot sweep`: one study in many variants."""
