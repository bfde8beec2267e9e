"""The design pages and the design editor."""
