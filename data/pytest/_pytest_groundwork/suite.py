"""The tests as pytest collected, selected and ordered them, before any plan is applied."""
from __future__ import annotations

from dataclasses import dataclass
from typing import Callable

import pytest

from .declared import Declared
from .hooks import hook
from .node_ids import as_name


@dataclass
class Suite:
    items: list[pytest.Item]  # the selected ones, in the suite's own order
    ids: list[str]
    collected: list[str]  # deselected ones too
    declared: Declared


class Collector:
    def __init__(self) -> None:
        self.first_ids: dict[int, tuple[pytest.Item, str]] = {}  # an item's hash follows its id
        self.listeners: list[Callable[[pytest.Session, Suite], None]] = []

    def name(self, item: pytest.Item) -> str:
        """The id without the "@group" that --dist loadgroup appends."""
        _, first = self.first_ids.get(id(item), (item, item.nodeid))
        return as_name(first if item.nodeid.startswith(first + "@") else item.nodeid)

    def pytest_itemcollected(self, item: pytest.Item) -> None:
        self.first_ids[id(item)] = (item, item.nodeid)

    # Any earlier, and pytest's own regrouping by parameter would undo a plan.
    @hook(tryfirst=True)
    def pytest_collection_finish(self, session: pytest.Session) -> None:
        items = list(session.items)
        ids = [self.name(item) for item in items]
        collected = [self.name(item) for item, _ in self.first_ids.values()]
        suite = Suite(items, ids, list(dict.fromkeys(collected + ids)),
                      Declared(session.config, items, ids))
        for listener in self.listeners:
            listener(session, suite)
