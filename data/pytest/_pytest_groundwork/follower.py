"""--groundwork-order: runs the tests as a plan says, or one machine's share of them."""
from __future__ import annotations

import sys
from typing import Any

import pytest

from .arrangement import Place, arrange
from .hooks import hook
from .node_ids import file_of, owner
from .plan import Plan
from .relay import Relay
from .scheduler import Scheduler
from .suite import Suite


def count_moved(plan: Plan, places: list[Place]) -> int:
    """The planned tests that are on another machine, or run after one that was to follow them."""
    moved = 0
    furthest: dict[int, int] = {}
    for place in places:
        if place.planned_as is None:
            continue
        position = plan.position[place.planned_as]
        if place.machine != plan.machine[place.planned_as]:
            moved += 1
        else:
            moved += position < furthest.get(place.machine, 0)
            furthest[place.machine] = max(position, furthest.get(place.machine, 0))
    return moved


class Follower:
    def __init__(self, plan: Plan, machine: int | None, keep_files: bool, relay: Relay) -> None:
        self.plan = plan
        self.machine = machine  # from 0
        self.keep_files = keep_files
        self.relay = relay
        self.scheduler: Scheduler | None = None

    def bundle(self, node_id: str) -> str | None:
        mode = self.relay.briefing.get("dist")
        if self.keep_files or mode == "loadfile":
            return file_of(node_id)
        if mode == "loadscope":
            return node_id.partition("[")[0].rsplit("::", 1)[0]
        return None

    def follow(self, session: pytest.Session, suite: Suite) -> None:
        places = arrange(self.plan, suite.ids, suite.declared, list(map(self.bundle, suite.ids)))
        matched = {owner(node_id, self.plan.position) for node_id in suite.collected} - {None}
        notes = self.describe(places, len(self.plan.position) - len(matched))
        mismatch = "" if matched or not suite.ids else self.describe_mismatch(session, suite)

        if self.machine is not None:
            own = [] if mismatch else [each for each in places if each.machine == self.machine]
            kept = {place.test for place in own}
            session.config.hook.pytest_deselected(
                items=[item for test, item in enumerate(suite.items) if test not in kept])
            notes.append(f"machine {self.machine + 1} of {self.plan.machines} "
                         f"runs {len(own)} of {len(places)} tests")
            places = own
        elif self.plan.machines > 1 and not self.relay.is_worker:
            notes.append(f"the plan is for {self.plan.machines} machines, whose lists run one "
                         "after another here; add --groundwork-machine or -n")
        if mismatch and self.machine is None:
            notes.append(mismatch)

        session.items[:] = [suite.items[place.test] for place in places]
        self.relay.send("arranged", {"places": [list(each) for each in places], "notes": notes,
                                     "mismatch": mismatch, "selected": len(suite.ids)})

    def describe(self, places: list[Place], stale: int) -> list[str]:
        new = sum(place.planned_as is None for place in places)
        moved = count_moved(self.plan, places)
        notes = [f"tests in the planned order: {len(places) - new - moved}, new and run last: "
                 f"{new}, planned but not collected: {stale}"]
        if moved:
            notes.append(f"tests moved to keep the suite's own order: {moved}; the plan's times "
                         "do not allow for that")
        return notes

    def describe_mismatch(self, session: pytest.Session, suite: Suite) -> str:
        planned = next(iter(self.plan.position), "nothing")
        return (f"the plan matches no test: it starts with {planned}, and the suite with "
                f"{suite.ids[0]}. Ids depend on the rootdir, which is {session.config.rootpath}")

    @property
    def arranged(self) -> dict[str, Any]:
        """All workers send the same."""
        return next(iter(self.relay.received("arranged")), {})

    @hook(optionalhook=True, tryfirst=True)
    def pytest_xdist_make_scheduler(self, config: pytest.Config) -> Scheduler | None:
        if config.getoption("dist") != "each":
            self.scheduler = Scheduler(config, self.plan, self.machine is not None,
                                       lambda: [Place(*each) for each in self.arranged["places"]])
        return self.scheduler

    def pytest_report_collectionfinish(self) -> list[str]:
        return [f"groundwork: {note}" for note in self.arranged.get("notes", [])]

    def pytest_sessionfinish(self, session: pytest.Session) -> None:
        if self.machine is None or not self.arranged:
            return
        if self.arranged["mismatch"]:
            print(f"\nERROR: --groundwork-machine: {self.arranged['mismatch']}", file=sys.stderr)
            session.exitstatus = pytest.ExitCode.USAGE_ERROR
        elif session.exitstatus == pytest.ExitCode.NO_TESTS_COLLECTED and self.arranged["selected"]:
            session.exitstatus = pytest.ExitCode.OK  # the other machines have them

    def pytest_terminal_summary(self, terminalreporter: Any, config: pytest.Config) -> None:
        if config.pluginmanager.has_plugin("dsession"):  # the controller collects nothing
            late = self.scheduler.describe() if self.scheduler else []
            for note in [*self.arranged.get("notes", []), *late]:
                terminalreporter.write_line(f"groundwork: {note}")
