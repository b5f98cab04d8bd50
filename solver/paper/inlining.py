"""The decorator for the inner loop's helpers."""

from solver.compiling import Function, lean_kernel


def inlined(function: Function) -> Function:
    """A lean kernel that is compiled into its callers. A real call would copy every array's descriptor."""
    compiled = lean_kernel(function)
    getattr(compiled, "targetoptions", {})["forceinline"] = True
    return compiled
