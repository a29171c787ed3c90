"""From a study file to results: schema, inputs, topics, pipeline and results, in that order."""
