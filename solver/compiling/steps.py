"""How the kernels are compiled: as plain Python functions, which may share one named tuple by reference.

numba passes a tuple of arrays word by word, which for twenty arrays makes each call slow to run and slower to
compile. `by_reference` passes one pointer instead. Called from Python, as the tests do, every step runs uncompiled.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from numba import types
from numba.core import cgutils
from numba.core.typing.templates import AttributeTemplate
from numba.extending import infer_getattr, intrinsic, lower_getattr_generic, models, register_jitable, register_model

from solver.compiling import Function

# numba leaves `int(x)` as narrow or unsigned as `x`, and would compile a step anew for each kind of number.
integer: Callable[[Any], int] = np.int64  # type: ignore[assignment]

# No step allocates, so none needs to count references.
_OPTIONS = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True, "no_rewrites": True}


def step(function: Function) -> Function:
    """Let compiled code call this function."""
    return register_jitable(**_OPTIONS, forceinline=False)(function)


def inline(function: Function) -> Function:
    """As `step`, for a small function on the hot path."""
    return register_jitable(**_OPTIONS, forceinline=True)(function)


class Reference(types.Type):
    def __init__(self, target: Any) -> None:
        self.target = target
        super().__init__(f"Reference({target.instance_class.__name__})")

    @property
    def key(self) -> Any:
        return self.target


@register_model(Reference)
class _ReferenceModel(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: Reference) -> None:
        super().__init__(manager, kind, manager.lookup(kind.target).get_value_type().as_pointer())


@infer_getattr
class _ReferenceFields(AttributeTemplate):
    key = Reference

    def generic_resolve(self, kind: Reference, name: str) -> Any:  # type: ignore[override]
        return kind.target[kind.target.fields.index(name)]


@lower_getattr_generic(Reference)
def _load_field(context: Any, builder: Any, kind: Reference, pointer: Any, name: str) -> Any:
    return builder.load(cgutils.gep_inbounds(builder, pointer, 0, kind.target.fields.index(name)))


def _by_reference(context: Any, fields: Any) -> Any:
    """A pointer to a named tuple, good until the calling function returns."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return cgutils.alloca_once_value(builder, arguments[0])

    return Reference(fields)(fields), generate


by_reference: Callable[[Any], Any] = intrinsic(_by_reference)  # type: ignore[assignment]
