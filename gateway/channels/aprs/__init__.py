"""Packet radio: APRS messages, in AX.25 frames, through a KISS modem."""
