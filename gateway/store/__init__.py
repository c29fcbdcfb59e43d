"""All the SQL: one SQLite file holds the inbox, the journal and the outbox."""
