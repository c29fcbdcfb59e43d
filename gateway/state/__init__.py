"""Everything the gateway knows, as the sum of the events in its journal."""
