"""`forefoot export`: a loaded deck for another solver."""
