"""Check-ins, tags and the manifest."""
