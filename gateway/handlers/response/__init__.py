"""The rest of the response plan. Each part books statements, and reads the state that follows from them."""
