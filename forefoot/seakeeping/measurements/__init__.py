"""Spectra and RAOs from measured time histories."""
