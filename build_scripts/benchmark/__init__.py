"""Measures the solvers and a whole shift. docs/benchmark.md gives the method of each section."""
