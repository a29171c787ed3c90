"""`forefoot reinforce`: the least added steel for a life."""
