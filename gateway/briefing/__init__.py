"""What the gateway says, and in which language."""
