"""The pages. A view parses, authorises, calls a service and renders."""
