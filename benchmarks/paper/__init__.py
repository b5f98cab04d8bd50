"""Reruns the experiments of Yu et al. (2024), and writes each table beside the published one."""
