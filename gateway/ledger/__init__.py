"""The ledger of people: trips, tallies and what does not add up. No I/O and no clock."""
