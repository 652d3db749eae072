"""pytest's node ids, which name the tests of a campaign.

An item of a campaign may also be named after a function, class, file or folder. It then stands for
the tests in there that have no item of their own.
"""
from __future__ import annotations

import hashlib
from typing import Container

ROOT = "."
LONGEST_NAME = 10_000  # bytes, as in gw-limits.h


def file_of(node_id: str) -> str:
    return node_id.partition("::")[0]


def enclosing(node_id: str) -> list[str]:
    """The id and those around it, nearest first: a/b.py::t[1], a/b.py::t, a/b.py, a, and ROOT."""
    path, _, inner = node_id.partition("::")
    names = inner.partition("[")[0].split("::") if inner else []
    folders = path.split("/")
    return list(dict.fromkeys([
        node_id,
        *("::".join([path, *names[:count]]) for count in range(len(names), 0, -1)),
        *("/".join(folders[:count]) for count in range(len(folders), 0, -1)),
        ROOT]))


def owner(node_id: str, names: Container[str]) -> str | None:
    if node_id in names:
        return node_id
    return next((name for name in enclosing(node_id) if name in names), None)


def scope_id(node_id: str) -> str:
    """The id of a collector, the same in every pytest: before 8, a package is named by its file."""
    return node_id.removesuffix("__init__.py").rstrip("/") or ROOT


def as_name(node_id: str) -> str:
    """The id in a form that a campaign can hold."""
    encoded = node_id.encode(errors="replace")
    if len(encoded) <= LONGEST_NAME:
        return encoded.decode()
    return f"{encoded[:1000].decode(errors='ignore')}…{hashlib.sha256(encoded).hexdigest()[:16]}"
