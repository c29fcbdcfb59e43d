"""The paperwork: a journal and its messages go in, and the bytes of a document come out."""
