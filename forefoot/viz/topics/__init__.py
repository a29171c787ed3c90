"""The sentences and charts of each side topic, one module for each."""
