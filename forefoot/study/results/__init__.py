"""summary.json, the tables, the model files and the report of a study."""
