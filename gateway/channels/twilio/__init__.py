"""SMS, WhatsApp and voice calls through Twilio."""
