"""Type, tables and pages, with no knowledge of what they say."""
