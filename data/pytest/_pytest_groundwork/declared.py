"""The order that a suite declares through marks and options.

Other plugins have already sorted the items, so nothing here works out what comes first. It only
finds which parts of that order were meant, and those are kept.
"""
from __future__ import annotations

import sys
from collections import defaultdict
from typing import Any, Hashable, Iterable, Iterator, Sequence

import pytest

from .node_ids import enclosing, file_of

Link = tuple[int, int]


def chains(keys: Iterable[Hashable]) -> Iterator[Link]:
    """Links each position to the last one with the same key, unless that is None."""
    last: dict[Hashable, int] = {}
    for position, key in enumerate(keys):
        if key in last:
            yield last[key], position
        if key is not None:
            last[key] = position


def as_names(value: Any) -> list[str]:
    values = value if isinstance(value, (list, tuple, set)) else [value]
    return [each for each in values if isinstance(each, str)]


def has_ordinal(item: pytest.Item) -> bool:
    prefix = item.config.getoption("order_marker_prefix", None)
    return any(
        (mark.name == "order" and bool(mark.args or "index" in mark.kwargs))
        or (mark.name == "run" and "order" in mark.kwargs)  # pytest-ordering, its forerunner
        or bool(prefix and mark.name.startswith(prefix) and mark.name[len(prefix):].isdigit())
        for mark in item.iter_markers())


def ordinal_links(ids: Sequence[str], numbered: Sequence[bool], by_file: bool) -> Iterator[Link]:
    """Numbered tests form a chain, in which the other tests of their files keep their gaps."""
    files = {file_of(name) for name, is_numbered in zip(ids, numbered) if is_numbered}
    last: dict[str, int] = {}
    since: defaultdict[str, list[int]] = defaultdict(list)
    for position, name in enumerate(ids):
        if file_of(name) not in files:
            continue
        pool = file_of(name) if by_file else ""
        if pool in last:
            yield last[pool], position
        if numbered[position]:
            yield from ((earlier, position) for earlier in since.pop(pool, []))
            last[pool] = position
        else:
            since[pool].append(position)


def labels_of(node_id: str) -> Iterator[str]:
    """What a mark may call this test or its class: any tail of their ids."""
    for name in enclosing(node_id):
        path, _, inner = name.partition("::")
        if not inner:
            return
        plain, bracket, parameters = inner.partition("[")
        folders, names = path.split("/"), plain.split("::")
        yield from ("/".join(folders[start:]) + "::" + inner for start in range(len(folders)))
        yield from ("::".join(names[start:]) + bracket + parameters for start in range(len(names)))


def named_links(items: Sequence[pytest.Item], ids: Sequence[str]) -> Iterator[Link]:
    """From order(before=, after=) and dependency(depends=)."""
    wanted = []
    for position, item in enumerate(items):
        for mark in item.iter_markers("order"):
            labels = as_names(mark.kwargs.get("after")) + as_names(mark.kwargs.get("before"))
            wanted += [(position, label, True) for label in labels]
        for mark in item.iter_markers("dependency"):
            is_local = mark.kwargs.get("scope", "module") in ("module", "class")
            labels = as_names(mark.kwargs.get("depends"))
            wanted += [(position, label, is_local) for label in labels]
    if not wanted:
        return

    bearers = defaultdict(list)
    for position, item in enumerate(items):
        given = [mark.kwargs.get("name") for mark in item.iter_markers("dependency")]
        for label in [*labels_of(ids[position]), *as_names(given)]:
            bearers[label].append(position)
    for position, label, prefers_own_file in wanted:
        found = bearers.get(label, [])
        near = [other for other in found if file_of(ids[other]) == file_of(ids[position])]
        yield from ((other, position) for other in (near if near and prefers_own_file else found))


def group_links(items: Sequence[pytest.Item]) -> Iterator[Link]:
    """Of several marks, xdist before 3.8 takes the nearest and later ones take all: keep both."""
    last: dict[str, int] = {}
    for position, item in enumerate(items):
        for mark in item.iter_markers("xdist_group"):
            name = str(mark.args[0] if mark.args else mark.kwargs.get("name", "default"))
            yield last.get(name, position), position
            last[name] = position


def files_that_call_depends(items: Sequence[pytest.Item]) -> set[Any]:
    """pytest_dependency.depends() names its tests only as it runs, so any may be meant."""
    plugin = sys.modules.get("pytest_dependency")
    if plugin is None:
        return set()
    modules = {item.path: getattr(item, "module", None) for item in items}
    return {path for path, module in modules.items() if module is not None
            and any(value is plugin or value is plugin.depends for value in vars(module).values())}


def database_tier(item: pytest.Item) -> str:
    """pytest-django runs tests that roll back, then those that flush, then all others."""
    cases = sys.modules.get("django.test")
    test_class = getattr(item, "cls", None)
    if cases is not None and test_class and issubclass(test_class, cases.TransactionTestCase):
        return "rolls back" if issubclass(test_class, cases.TestCase) else "flushes"

    fixtures = getattr(item, "fixturenames", ())
    mark = item.get_closest_marker("django_db")
    flushes = mark is not None and (any(mark.args[:2]) or mark.kwargs.get("transaction")
                                    or mark.kwargs.get("reset_sequences"))
    if flushes or "transactional_db" in fixtures or "live_server" in fixtures:
        return "flushes"
    return "rolls back" if mark is not None or "db" in fixtures else ""


class Declared:
    """Tests are given by their positions in the suite's own order, which satisfies all of this."""

    def __init__(self, config: pytest.Config, items: Sequence[pytest.Item],
                 ids: Sequence[str]) -> None:
        numbered = [has_ordinal(item) for item in items]
        by_file = config.getoption("order_scope", None) in ("module", "class")
        opaque = files_that_call_depends(items)

        # For each test, those that must run before it on the same machine.
        self.after: list[list[int]] = [[] for _ in items]
        links = [*ordinal_links(ids, numbered, by_file), *named_links(items, ids),
                 *group_links(items),
                 *chains(item.path if item.path in opaque else None for item in items)]
        for earlier, later in sorted({(min(link), max(link)) for link in links}):
            if earlier != later:
                self.after[later].append(earlier)

        # A machine runs its tests of one tier before those of the next.
        self.tiers: list[int] = []
        kinds = list(zip(self.retry_kinds(config, items),
                         (each and not by_file for each in numbered),
                         self.database_kinds(items)))
        for position, kind in enumerate(kinds):
            self.tiers.append(self.tiers[-1] + (kind != kinds[position - 1]) if position else 0)

    @staticmethod
    def retry_kinds(config: pytest.Config, items: Sequence[pytest.Item]) -> Iterable[int]:
        # --nf sets the whole order, and --sw skips whatever that has before the last failure.
        if config.getoption("newfirst", False) or config.getoption("stepwise", False):
            return range(len(items))
        cache = config.pluginmanager.get_plugin("lfplugin")
        failed = cache.lastfailed if cache and config.getoption("failedfirst", False) else ()
        return [item.nodeid in failed for item in items]

    @staticmethod
    def database_kinds(items: Sequence[pytest.Item]) -> list[str]:
        in_use = "pytest_django.plugin" in sys.modules and "django.conf" in sys.modules
        return [database_tier(item) if in_use else "" for item in items]
