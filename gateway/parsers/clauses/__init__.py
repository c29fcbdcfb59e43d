"""From phrases to reports: who did what, with how many, where and when."""
