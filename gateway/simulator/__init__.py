"""Drives the engine on a clock of its own: from a log, or from a made-up evacuation."""
