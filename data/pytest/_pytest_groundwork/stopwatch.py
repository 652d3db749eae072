"""Times tests and shared fixtures, in the process that runs them."""
from __future__ import annotations

import time
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, Iterable, Iterator

import pytest

from .fixture_names import describe_parameter, name_fixture
from .hooks import Wrapper, hook
from .node_ids import ROOT, as_name, scope_id
from .relay import Relay
from .suite import Suite


@dataclass(eq=False)
class Account:
    """The time of a test or a fixture, without that of the shared fixtures which it sets up."""
    name: str = ""
    seconds: float = 0
    parameters: dict[str, str] = field(default_factory=dict)  # its own and its fixtures'


class Clock:
    """Charges each moment to the innermost open account."""

    # Bound here, where no test's mock of the time module reaches it.
    now = staticmethod(time.perf_counter)

    def __init__(self) -> None:
        self.open: list[Account] = []
        self.since = self.now()

    def settle(self) -> None:
        moment = self.now()
        if self.open:
            self.open[-1].seconds += moment - self.since
        self.since = moment

    def enter(self, account: Account) -> None:
        self.settle()
        self.open.append(account)

    def leave(self, account: Account) -> None:
        self.settle()
        self.open.remove(account)

    @contextmanager
    def charging(self, account: Account) -> Iterator[None]:
        self.enter(account)
        try:
            yield
        finally:
            self.leave(account)


def whole_paths(config: pytest.Config) -> list[str]:
    """The ids of the files and folders from which every test was collected."""
    if config.getoption("lf", False):
        return []
    here = config.invocation_params.dir
    paths = [(here / each).resolve() for each in config.getoption("file_or_dir") or ["."]
             if "::" not in each]
    root = config.rootpath.resolve()
    return [path.relative_to(root).as_posix() for path in paths if path.is_relative_to(root)]


class Stopwatch:
    def __init__(self, relay: Relay, process_start: float) -> None:
        self.relay = relay
        self.process_start = process_start
        self.clock = Clock()
        self.suite: Suite | None = None
        self.positions: dict[int, int] = {}  # by id() of an item
        self.latest: dict[object, Account] = {}  # by fixture definition
        self.closing: dict[object, Account] = {}
        self.failed: set[object] = set()
        self.used: list[Account] = []
        self.started: float | None = None
        self.result_at = 0.0

    def note_suite(self, session: pytest.Session, suite: Suite) -> None:
        self.suite = suite
        self.positions = {id(item): position for position, item in enumerate(suite.items)}
        self.relay.send("collected", {
            "ids": suite.collected, "whole": whole_paths(session.config),
            "to run": [suite.ids[self.positions[id(item)]] for item in session.items],
            "start-up": time.perf_counter() - self.process_start})

    def accounts(self, definitions: Iterable[object]) -> list[Account]:
        return list({self.latest[each]: None for each in definitions if each in self.latest})

    @hook(hookwrapper=True, tryfirst=True)
    def pytest_runtest_protocol(self, item: pytest.Item) -> Wrapper:
        if self.started is None:
            self.started = self.clock.now()
        spent, self.used = Account(), []
        with self.clock.charging(spent):
            self.result_at = 0
            outcome = yield
        position = self.positions.get(id(item))
        if outcome.excinfo is None and self.suite is not None and position is not None:
            after = [self.suite.ids[each] for each in self.suite.declared.after[position]]
            self.relay.send("test", {
                "name": self.suite.ids[position], "position": position, "seconds": spent.seconds,
                "requires": [each.name for each in self.used] + after,
                "wait": (self.result_at or self.clock.now()) - self.started})

    @hook(hookwrapper=True)
    def pytest_runtest_teardown(self, item: pytest.Item) -> Wrapper:
        # No public name lists the fixtures that a test asked for in its body.
        request = getattr(item, "_request", None) or getattr(item, "fixture_request", None)
        used = list(getattr(request, "_fixture_defs", {}).values())
        # A fixture that failed or skipped is missing there, yet its tests waited for it.
        declared = getattr(getattr(item, "_fixtureinfo", None), "name2fixturedefs", {})
        used += [each[-1] for each in declared.values() if each and each[-1] in self.failed]
        self.used = self.accounts(used)
        self.result_at = self.clock.now()
        yield

    @hook(hookwrapper=True)
    def pytest_fixture_setup(self, fixturedef: Any, request: Any) -> Wrapper:
        if isinstance(request.node, pytest.Item):  # not shared, so part of the test
            self.latest.pop(fixturedef, None)
            yield
            return

        # An override that asks for its own name gets the fixture that it overrides.
        asked = [request._fixture_defs.get(name) for name in fixturedef.argnames]
        get_value = request.getfixturevalue

        def get_and_note(argname: str) -> Any:
            value = get_value(argname)
            asked.append(request._fixture_defs.get(argname))
            return value

        spent = Account()
        request.getfixturevalue = get_and_note
        with self.clock.charging(spent):
            outcome = yield
        del request.getfixturevalue
        if outcome.excinfo is not None:
            self.failed.add(fixturedef)
        else:
            self.failed.discard(fixturedef)
        self.book(spent, fixturedef, request,
                  self.accounts(each for each in asked if each is not fixturedef))

    def book(self, spent: Account, fixturedef: Any, request: Any, required: list[Account]) -> None:
        """Reports one setup of a fixture, and starts to watch for its end."""
        for each in required:
            spent.parameters.update(each.parameters)
        if hasattr(request, "param"):
            spent.parameters[fixturedef.argname] = describe_parameter(request)
        scope = ROOT if request.node is request.session else scope_id(request.node.nodeid)
        spent.name, short = map(as_name, name_fixture(fixturedef, request, scope, spent.parameters))
        self.latest[fixturedef] = spent
        self.relay.send("setup", {
            "name": spent.name, "short": short, "seconds": spent.seconds, "scope": scope,
            "varies": bool(spent.parameters), "requires": [each.name for each in required]})

        def start_teardown() -> None:
            self.closing[fixturedef] = Account(spent.name)
            self.clock.enter(self.closing[fixturedef])

        fixturedef.addfinalizer(start_teardown)  # the last to be added runs first

    def pytest_fixture_post_finalizer(self, fixturedef: Any) -> None:
        spent = self.closing.pop(fixturedef, None)
        if spent is not None:
            self.clock.leave(spent)
            self.relay.send("teardown", {"name": spent.name, "seconds": spent.seconds})
