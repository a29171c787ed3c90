"""Slam pressures from CFD or a tank test, laid on the hull."""
