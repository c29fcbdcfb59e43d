"""What the gateway does about each kind of message, and about the passing of time."""
