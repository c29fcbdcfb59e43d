"""Counts people through a mass rescue from responders' text messages.

The public interface is the `gateway` command and its HTTP routes. Every module here is private.
"""
