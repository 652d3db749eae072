"""Record a pytest run as a Groundwork campaign, and run a suite in Groundwork's order.

    pytest -p pytest_groundwork --groundwork-record campaign.json
    groundwork-cli solve campaign.json -o order.json
    pytest -p pytest_groundwork --groundwork-order order.json

Only a session fixture without parameters runs once in every order, so only those become setups.
pytest rebuilds any other when a test comes back to it. Tests that share such a fixture therefore
become one item, named after the function, class, module or folder that holds them all. A test
belongs to the item with its own node id, or else to the nearest one that encloses it.
"""
from __future__ import annotations

import json
import os
import statistics
import time
from collections import Counter, defaultdict
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Callable, Container, Generator, Hashable, Iterable, Iterator, TypeVar

import pytest

ROOT = "."
Wrapper = Generator[None, Any, None]
Function = TypeVar("Function")


def hook(**options: Any) -> Callable[[Function], Function]:
    """pytest.hookimpl, which has no types before pluggy 1.3."""
    decorator: Any = pytest.hookimpl(**options)
    typed: Callable[[Function], Function] = decorator
    return typed


def enclosing(node_id: str) -> list[str]:
    """The id and those around it, nearest first: a/b.py::t[1], a/b.py::t, a/b.py, a, and ROOT."""
    path, _, inner = node_id.partition("::")
    names = inner.partition("[")[0].split("::") if inner else []
    folders = path.split("/")
    return [node_id,
            *("::".join([path, *names[:count]]) for count in range(len(names), 0, -1)),
            *("/".join(folders[:count]) for count in range(len(folders), 0, -1)),
            ROOT]


def owner(node_id: str, names: Container[str]) -> str | None:
    return next((name for name in enclosing(node_id) if name in names), None)


@dataclass(eq=False)
class Account:
    """The time of a test or a fixture, without that of the fixtures which it sets up."""
    name: str
    seconds: float = 0
    requires: dict[Account, None] = field(default_factory=dict)  # a set that keeps its order
    once: bool = False
    origin: str = ""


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


def repeated_fixtures(test: Account) -> list[Account]:
    """The fixtures of a test that do not run just once, with those that they need in turn."""
    found: dict[Account, None] = {}
    pending = list(test.requires)
    while pending:
        fixture = pending.pop()
        if not fixture.once and fixture not in found:
            found[fixture] = None
            pending.extend(fixture.requires)
    return list(found)


class Partition:
    """Tests in groups, by union-find."""

    def __init__(self, tests: list[Account]) -> None:
        self.parent = {test: test for test in tests}

    def find(self, test: Account) -> Account:
        while self.parent[test] is not test:
            self.parent[test] = self.parent[self.parent[test]]
            test = self.parent[test]
        return test

    def join(self, one: Account, other: Account) -> bool:
        one, other = self.find(one), self.find(other)
        self.parent[other] = one
        return one is not other

    def named_groups(self) -> list[tuple[str, list[Account]]]:
        groups = defaultdict(list)
        for test in self.parent:
            groups[self.find(test)].append(test)
        return [(common_name(members), members) for members in groups.values()]


def common_name(tests: list[Account]) -> str:
    names = enclosing(tests[0].name)
    for test in tests[1:]:
        around = enclosing(test.name)
        names = [name for name in names if name in around]
    return names[0]


def group(tests: list[Account]) -> list[tuple[str, list[Account]]]:
    partition = Partition(tests)
    first_user: dict[Account, Account] = {}
    for test in tests:
        for fixture in repeated_fixtures(test):
            partition.join(first_user.setdefault(fixture, test), test)

    # A name is all that comes back in an order, so groups merge until names tell them apart.
    while True:
        groups = partition.named_groups()
        heads = {name: members[0] for name, members in groups}
        if not any([partition.join(heads[owner(test.name, heads) or ROOT], test)
                    for test in tests]):
            return groups


def name_setups(setups: list[Account]) -> dict[Account, str]:
    uses = Counter(setup.name for setup in setups)
    taken: Counter[str] = Counter()
    names = {}
    for setup in setups:
        name = f"fixture {setup.name}" + (f" ({setup.origin})" if uses[setup.name] > 1 else "")
        taken[name] += 1
        names[setup] = name + (f" {taken[name]}" if taken[name] > 1 else "")
    return names


def to_campaign(title: str, tests: list[Account], setups: list[Account]) -> dict[str, Any]:
    # A campaign keeps three decimals, too few in seconds for quick tests.
    quick = statistics.median(test.seconds for test in tests) < 0.02
    names = name_setups(setups)

    def entry(name: str, accounts: list[Account], **more: int) -> dict[str, Any]:
        seconds = sum(account.seconds for account in accounts)
        required = {names[each]: None for account in accounts for each in account.requires
                    if each.once}
        return {"name": name,
                "duration": round(seconds * 1000, 2) if quick else round(seconds, 3),
                **more, "requires": list(required)}

    def with_fixtures(members: list[Account]) -> list[Account]:
        fixtures = (fixture for test in members for fixture in repeated_fixtures(test))
        return [*members, *dict.fromkeys(fixtures)]

    return {"format": "groundwork-campaign", "version": 1, "name": title,
            "unit": "ms" if quick else "s",
            "setups": [entry(names[setup], [setup]) for setup in setups],
            "tests": [entry(name, with_fixtures(members), weight=len(members))
                      for name, members in group(tests)]}


def write_atomically(path: Path, text: str) -> None:
    target = path.resolve()
    draft = target.with_name(f".{target.name}.{os.getpid()}")
    try:
        draft.write_text(text, encoding="utf-8", errors="replace")
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


class Recorder:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.clock = Clock()
        self.tests: dict[str, Account] = {}
        self.fixtures: dict[Hashable, Account] = {}
        self.latest: dict[object, Account] = {}  # by fixture definition
        self.closing: dict[object, Account] = {}
        self.failed: set[object] = set()
        self.started = 0.0
        self.waits: list[float] = []
        self.summary: list[str] = []

    def accounts(self, definitions: Iterable[object]) -> dict[Account, None]:
        return {self.latest[each]: None for each in definitions if each in self.latest}

    @hook(hookwrapper=True)
    def pytest_runtest_protocol(self, item: pytest.Item) -> Wrapper:
        self.started = self.started or self.clock.now()
        with self.clock.charging(self.tests.setdefault(item.nodeid, Account(item.nodeid))):
            yield

    @hook(hookwrapper=True)
    def pytest_runtest_teardown(self, item: pytest.Item) -> Wrapper:
        # No public name lists the fixtures that a test asked for in its body.
        request = getattr(item, "_request", None) or getattr(item, "fixture_request", None)
        used = list(getattr(request, "_fixture_defs", {}).values())
        # A fixture that failed or skipped is missing there, yet its tests waited for it.
        declared = getattr(getattr(item, "_fixtureinfo", None), "name2fixturedefs", {})
        used += [each[-1] for each in declared.values() if each[-1] in self.failed]
        self.tests[item.nodeid].requires.update(self.accounts(used))
        self.waits.append(self.clock.now() - self.started)
        yield

    @hook(hookwrapper=True)
    def pytest_fixture_setup(self, fixturedef: Any, request: Any) -> Wrapper:
        asked = list(fixturedef.argnames)
        get_value = request.getfixturevalue

        def get_and_note(argname: str) -> Any:
            asked.append(argname)
            return get_value(argname)

        spent = Account(fixturedef.argname, origin=fixturedef.baseid or fixturedef.func.__module__)
        request.getfixturevalue = get_and_note
        with self.clock.charging(spent):
            outcome = yield
        del request.getfixturevalue
        if outcome.excinfo is not None:
            self.failed.add(fixturedef)

        spent.requires = self.accounts(request._fixture_defs.get(name) for name in asked)
        self.book(spent, fixturedef, request)

    def book(self, spent: Account, fixturedef: Any, request: Any) -> None:
        """Adds one setup's time to the account of its fixture, and starts to watch for its end."""
        has_parameter = hasattr(request, "param")
        repeated = [each for each in spent.requires if not each.once]
        spent.once = request.node is request.session and not has_parameter and not repeated

        key = (fixturedef, request.node, request.param_index if has_parameter else None, *repeated)
        account = self.latest[fixturedef] = self.fixtures.setdefault(key, spent)
        if account is not spent:
            account.seconds += spent.seconds
            account.requires.update(spent.requires)

        def start_teardown() -> None:
            # No result waits for what is torn down at the end of the session.
            self.closing[fixturedef] = Account("") if account.once else account
            self.clock.enter(self.closing[fixturedef])

        fixturedef.addfinalizer(start_teardown)  # the last to be added runs first

    def pytest_fixture_post_finalizer(self, fixturedef: Any) -> None:
        if fixturedef in self.closing:
            self.clock.leave(self.closing.pop(fixturedef))

    def pytest_sessionfinish(self, session: pytest.Session) -> None:
        if not self.waits or session.config.getoption("setuponly", False):
            self.summary.append(f"no test ran, so {self.path} was not written")
            return

        setups = [fixture for fixture in self.fixtures.values() if fixture.once]
        campaign = to_campaign(session.config.rootpath.name, list(self.tests.values()), setups)
        try:
            write_atomically(self.path, json.dumps(campaign, indent=1, ensure_ascii=False) + "\n")
        except OSError as error:
            self.summary.append(f"could not write {self.path}: {error.strerror}")
            session.exitstatus = session.exitstatus or pytest.ExitCode.INTERNAL_ERROR
            return

        self.summary.append(f"wrote {self.path} (tests: {len(self.tests)}, "
                            f"items: {len(campaign['tests'])}, setups: {len(setups)})")
        self.summary.append(f"results arrived after {statistics.mean(self.waits):.3f} s on average")
        missing = len({item.nodeid for item in session.items} - self.tests.keys())
        if missing:
            self.summary.append(f"the run ended early (tests not in the campaign: {missing})")

    def pytest_terminal_summary(self, terminalreporter: Any) -> None:
        for line in self.summary:
            terminalreporter.write_line(f"groundwork: {line}")


class Sorter:
    def __init__(self, path: Path) -> None:
        try:
            result = json.loads(path.read_bytes())
        except (OSError, ValueError) as error:
            raise pytest.UsageError(f"--groundwork-order: cannot read {path}: {error}") from error
        order = result.get("order") if isinstance(result, dict) else None
        if not isinstance(order, list) or not all(isinstance(name, str) for name in order):
            raise pytest.UsageError(f'--groundwork-order: {path} has no "order" list; write it '
                                    'with "groundwork-cli solve CAMPAIGN -o FILE.json"')
        self.position = {name: position for position, name in enumerate(order)}
        self.report = ""

    # Any earlier, and pytest's own regrouping by parameter or --ff would undo it.
    @hook(tryfirst=True)
    def pytest_collection_finish(self, session: pytest.Session) -> None:
        owners = {item: owner(item.nodeid, self.position) for item in session.items}
        last = len(self.position)
        session.items.sort(key=lambda item: self.position.get(owners[item] or "", last))

        new = sum(name is None for name in owners.values())
        stale = len(self.position.keys() - set(owners.values()))
        self.report = (f"groundwork: tests in the planned order: {len(owners) - new}, new and run "
                       f"last: {new}, planned but not collected: {stale}")

    def pytest_report_collectionfinish(self) -> str:
        return self.report


def pytest_addoption(parser: pytest.Parser) -> None:
    options = parser.getgroup("groundwork", "ordering tests with Groundwork")
    options.addoption("--groundwork-record", metavar="FILE",
                      help="write this run's tests, fixtures and times as a campaign")
    options.addoption("--groundwork-order", metavar="FILE",
                      help="run the tests in the order of a result from groundwork-cli solve")


def pytest_configure(config: pytest.Config) -> None:
    record = config.getoption("groundwork_record")
    order = config.getoption("groundwork_order")
    here = config.invocation_params.dir  # tests may change the working folder

    if record:
        if config.getoption("dist", "no") != "no":
            raise pytest.UsageError("--groundwork-record needs a serial run; add -n0")
        if not (here / record).parent.is_dir():
            raise pytest.UsageError(f"--groundwork-record: there is no folder for {record}")
        config.pluginmanager.register(Recorder(here / record))
    if order:
        config.pluginmanager.register(Sorter(here / order))
