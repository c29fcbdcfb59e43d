"""From words to reports: who did what, with how many, where and when."""
