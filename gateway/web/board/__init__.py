"""The board: the command post's page at `/board/`, and its read-only twin at `/wall/`.

It keeps no figures of its own. Pages are drawn from the engine's state, and each action is a text to the
engine from whoever is logged in.
"""
