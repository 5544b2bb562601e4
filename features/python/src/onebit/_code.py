"""A hash of what a function computes, so that a resumed study notices a change."""

import hashlib
import inspect
import sysconfig
from collections.abc import Iterator, Mapping
from functools import partial
from types import CodeType, FunctionType, MethodType, ModuleType

import numpy as np

_LIBRARIES = tuple(sysconfig.get_path(name) for name in ("stdlib", "purelib", "platlib"))
#: A function may keep state, such as a count of its calls. The hash that a run left stands for the one it began with.
_began: dict[str, str] = {}


def identity(function: object) -> str:
    """Covers its code and defaults, and the user's other functions and values that it refers to."""
    digest = _digest(function)
    return _began.get(digest, digest)


def has_run(function: object, began: str) -> None:
    _began[_digest(function)] = began


def _digest(function: object) -> str:
    return hashlib.sha256(b"\0".join(_parts(function, {}))).hexdigest()[:16]


def _parts(value: object, seen: dict[int, object]) -> Iterator[bytes]:
    if value is None or isinstance(value, int | float | complex | str | bytes | np.generic):
        yield repr(value).encode()
    elif id(value) not in seen:
        seen[id(value)] = value
        for part in _inside(value):
            yield from _parts(part, seen)


def _inside(value: object) -> list[object]:
    match value:
        case np.ndarray():
            return [value.shape, value.tolist() if value.dtype.hasobject else hashlib.sha256(value.tobytes()).digest()]
        case Mapping():
            return list(value.items())
        case list() | tuple():
            return list(value)
        case set() | frozenset():
            return [sorted(map(repr, value))]
        case partial():
            return [value.func, value.args, value.keywords]
        case MethodType():
            return [value.__func__, value.__self__]
        case CodeType():
            return [value.co_code, value.co_consts, value.co_names]
        case FunctionType():
            return _of_function(value)
        case ModuleType() | type():
            return [value.__name__, *([_members(value)] if _is_users(value) else [])]
    return [
        type(value),
        getattr(value, "__dict__", None) if _is_users(type(value)) else getattr(value, "__wrapped__", None),
    ]


def _of_function(function: FunctionType) -> list[object]:
    if not _is_users(function):
        return [function.__qualname__, getattr(function, "__wrapped__", None)]
    named = [function.__globals__.get(name) for name in _names(function.__code__)]
    closed = inspect.getclosurevars(function).nonlocals
    return [function.__code__, function.__defaults__, function.__kwdefaults__, closed, named]


def _names(code: CodeType) -> list[str]:
    inner = [name for constant in code.co_consts if isinstance(constant, CodeType) for name in _names(constant)]
    return [*code.co_names, *inner]


def _members(owner: ModuleType | type) -> dict[str, object]:
    return {name: each for name, each in vars(owner).items() if callable(each) or not name.startswith("_")}


def _is_users(code: FunctionType | ModuleType | type) -> bool:
    if getattr(code, "__module__", "") == "__main__":
        return True
    try:
        return not inspect.getfile(code).startswith((*_LIBRARIES, "<frozen"))
    except (TypeError, OSError):
        return False
