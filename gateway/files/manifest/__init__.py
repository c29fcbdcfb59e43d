"""Passenger and crew lists, as ships really send them."""

from gateway.files.manifest.births import DateOrder
from gateway.files.manifest.reader import MANIFEST, read_manifest
from gateway.files.manifest.result import Column, Manifest, Skipped

__all__ = ["MANIFEST", "Column", "DateOrder", "Manifest", "Skipped", "read_manifest"]
