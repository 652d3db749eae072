"""Names for shared fixtures that are the same on every machine and in every run."""
from __future__ import annotations

import re
from typing import Any

from .campaign import FIXTURE
from .node_ids import ROOT, enclosing, scope_id

LONGEST_VALUE = 60
# pytest wraps setUpClass and its like in fixtures with names such as _xunit_setup_class_fixture_X.
WRAPPER = re.compile(r"_+(?:pytest_|xunit_|unittest_)+(setUpClass|setup_class|setup_module).*")


def is_plain(value: Any, depth: int = 3) -> bool:
    """Whether its repr() is quick, harmless and the same in another process."""
    if type(value) in (tuple, list, dict):
        parts = value.items() if isinstance(value, dict) else value
        return depth > 0 and len(value) < 20 and all(is_plain(each, depth - 1) for each in parts)
    return value is None or type(value) in (str, int, float, bool)


def describe_parameter(request: Any) -> str:
    """By value where possible, since tests that give one value may give it different indices."""
    value = request.param
    text = repr(value) if is_plain(value) else ""
    if isinstance(value, str) and not value[:1].isdigit():
        text = text[1:-1]
    return text if 0 < len(text) <= LONGEST_VALUE else f"#{request.param_index}"


def has_namesake(definition: Any, request: Any, scope: str) -> bool:
    known = getattr(request.session._fixturemanager, "_arg2fixturedefs", {})
    return any(other.func is not definition.func and other.scope == definition.scope
               and (scope in enclosing(scope_id(other.baseid))
                    or scope_id(other.baseid) in enclosing(scope))
               for other in known.get(definition.argname, ()))


def name_fixture(definition: Any, request: Any, scope: str,
                 parameters: dict[str, str]) -> tuple[str, str]:
    """Its full name, and a shorter one if that tells it from all others that were collected."""
    argname = definition.argname
    wrapped = WRAPPER.fullmatch(argname)
    values = ", ".join(value if name == argname else f"{name}={value}"
                       for name, value in sorted(parameters.items()))
    short = (FIXTURE + (wrapped[1] if wrapped else argname) + (f"[{values}]" if values else "")
             + (f" in {scope}" if scope != ROOT else ""))
    origin = scope_id(definition.baseid) if definition.baseid else definition.func.__module__
    full = f"{short} ({origin})"
    return full, full if has_namesake(definition, request, scope) else short
