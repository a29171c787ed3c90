"""The seas, loading conditions, speeds and headings, and the slam model."""
