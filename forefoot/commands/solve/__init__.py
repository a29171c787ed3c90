"""`forefoot solve`: the solution of another program's deck."""
