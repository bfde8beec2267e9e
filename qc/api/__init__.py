"""The REST API under /api/v1/. A view parses, authorises, calls a service and renders."""
