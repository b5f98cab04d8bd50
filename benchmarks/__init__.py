"""Measurements of speed, memory and quality. Instance files are read where they lie: see docs/benchmarks.md."""
