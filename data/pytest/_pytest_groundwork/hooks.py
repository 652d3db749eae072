"""Types for pytest's hooks."""
from __future__ import annotations

from typing import Any, Callable, Generator, TypeVar

import pytest

Wrapper = Generator[None, Any, None]
Function = TypeVar("Function")


def hook(**options: Any) -> Callable[[Function], Function]:
    """pytest.hookimpl, which has no types before pluggy 1.3."""
    decorator: Any = pytest.hookimpl(**options)
    typed: Callable[[Function], Function] = decorator
    return typed
