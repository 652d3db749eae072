"""Record a pytest run as a Groundwork campaign, and run a suite by Groundwork's plan.

    pytest --groundwork-record=campaign.json
    groundwork-cli solve campaign.json --machines 4 -o plan.json
    pytest --groundwork-order=plan.json --groundwork-machine=1
"""
from __future__ import annotations

import sys
import time

import pytest

from _pytest_groundwork import campaign
from _pytest_groundwork.follower import Follower
from _pytest_groundwork.merge import main
from _pytest_groundwork.plan import Plan
from _pytest_groundwork.recorder import Recorder
from _pytest_groundwork.relay import Relay
from _pytest_groundwork.stopwatch import Clock, Stopwatch
from _pytest_groundwork.suite import Collector

__all__ = ["Clock", "main"]

# Until plugins load, Python does little but compute, so its processor time tells its age.
PROCESS_START = time.perf_counter() - time.process_time()


def pytest_addoption(parser: pytest.Parser) -> None:
    options = parser.getgroup("groundwork", "planning tests with Groundwork")
    options.addoption("--groundwork-record", metavar="FILE",
                      help="write this run's tests, fixtures and times as a campaign, "
                           "or update the one in FILE")
    options.addoption("--groundwork-order", metavar="FILE",
                      help="run the tests by a plan from groundwork-cli solve")
    options.addoption("--groundwork-machine", metavar="K[/N]",
                      help="run only the tests of the plan's machine K, counted from 1; "
                           "with N, fail unless the plan is for N machines")
    options.addoption("--groundwork-keep-files", action="store_true",
                      help="keep each file whole and in its own order, when recording or running")
    parser.addini("groundwork_keep_files", "the same as --groundwork-keep-files", type="bool",
                  default=False)


def find_machine(text: str, plan: Plan) -> int:
    """Counted from 0."""
    number, slash, total = text.partition("/")
    if not number.isdecimal() or not 1 <= int(number) <= plan.machines:
        raise pytest.UsageError(f"--groundwork-machine: there is no machine {number!r}; "
                                f"those of the plan are 1 to {plan.machines}")
    if slash and total != str(plan.machines):
        raise pytest.UsageError(f"--groundwork-machine: the plan is for {plan.machines} machines, "
                                f"not {total}; solve it again with --machines {total}")
    return int(number) - 1


def make_follower(config: pytest.Config, keep_files: bool, relay: Relay) -> Follower:
    path = config.invocation_params.dir / config.getoption("groundwork_order")
    machine = config.getoption("groundwork_machine")
    try:
        if not relay.is_worker:
            relay.briefing["plan"] = path.read_bytes()
        plan = Plan(relay.briefing["plan"])
    except (OSError, ValueError) as error:
        raise pytest.UsageError(f"--groundwork-order: cannot read {path}: "
                                f"{getattr(error, 'strerror', error)}") from error
    return Follower(plan, None if machine is None else find_machine(machine, plan), keep_files,
                    relay)


def make_recorder(config: pytest.Config, keep_files: bool, relay: Relay) -> Recorder:
    # Tests may change the working folder.
    path = config.invocation_params.dir / config.getoption("groundwork_record")
    if not path.parent.is_dir():
        raise pytest.UsageError(f"--groundwork-record: there is no folder for {path}")
    try:
        campaign.read_if_any(path)
    except (OSError, ValueError) as error:
        raise pytest.UsageError(f"--groundwork-record: cannot update {path}: "
                                f"{getattr(error, 'strerror', error)}") from error
    return Recorder(path, keep_files, relay)


def pytest_configure(config: pytest.Config) -> None:
    record, order = config.getoption("groundwork_record"), config.getoption("groundwork_order")
    if config.getoption("groundwork_machine") is not None and not order:
        raise pytest.UsageError("--groundwork-machine needs --groundwork-order")
    if not record and not order:
        return

    keep_files = config.getoption("groundwork_keep_files") or config.getini("groundwork_keep_files")
    relay, collector = Relay(config), Collector()
    plugins: list[object] = [relay, collector]
    if order:
        follower = make_follower(config, keep_files, relay)
        collector.listeners.append(follower.follow)
        plugins.append(follower)
    if record:
        stopwatch = Stopwatch(relay, PROCESS_START)
        collector.listeners.append(stopwatch.note_suite)
        plugins.append(stopwatch)
        if not relay.is_worker:
            plugins.append(make_recorder(config, keep_files, relay))
    for plugin in plugins:
        config.pluginmanager.register(plugin)


if __name__ == "__main__":
    sys.exit(main())
