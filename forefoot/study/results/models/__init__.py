"""The typed contents of summary.json, by subject. docs/reference/summary.md is generated from these models.

A model's docstring and the descriptions of its fields are the text of that page, so their links start from there.
"""
