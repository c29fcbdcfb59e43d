"""The running process around the engine. Start reading at `runtime`."""
