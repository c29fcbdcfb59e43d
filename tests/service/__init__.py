"""The service, from the side of a handset, a script and an operator."""
