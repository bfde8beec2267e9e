"""Settings, URLs, Celery and the `pastille` entry point."""

__version__ = "1.1.0.dev1"
