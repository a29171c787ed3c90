"""The one reader for tables, in delimited text or a workbook."""
