"""Measures the gateway. Run from the repository's root: python -m benchmarks"""
