"""A Telegram bot. It fetches its updates, so it needs no public address."""
