"""The HTTP routes, apart from the webhooks that each channel brings."""
