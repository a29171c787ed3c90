"""The study file, the pipeline that joins the stages, and results on disk."""

from forefoot.study.sources import source_state

AS_IMPORTED = source_state()
