"""--groundwork-record: writes the campaign at the end of a run, or updates the one that exists."""
from __future__ import annotations

import statistics
from pathlib import Path
from typing import Any

import pytest

from . import campaign as campaigns
from . import recording, update
from .campaign import START_UP, TEARDOWN, Campaign
from .hooks import hook
from .node_ids import enclosing, file_of, owner
from .relay import Relay


def is_node(name: str) -> bool:
    """Whether an item is pytest's, rather than a teardown or something that the user added."""
    return ("::" in name or name.endswith(".py")) and not name.startswith(TEARDOWN)


class Coverage:
    """What a run can tell about the items of a campaign that it did not run."""

    def __init__(self, collected: dict[str, Any], root: Path) -> None:
        self.ids: list[str] = collected["ids"]
        self.whole = set(collected["whole"])
        self.present = {around for name in self.ids for around in enclosing(name)}
        self.root = root

    def looked_at(self, name: str) -> bool:
        return owner(name, self.whole) is not None

    def passed_over(self, name: str) -> bool:
        return is_node(name) and name not in self.present and not self.looked_at(name)

    def is_gone(self, name: str) -> bool:
        """A file that exists but gave no tests may be ignored, skipped or broken for now."""
        path = file_of(name)
        return is_node(name) and name not in self.present and self.looked_at(name) and (
            path in self.present or not (self.root / path).exists())

    def unseen(self, campaign: Campaign, ran: set[str]) -> set[str]:
        """The items that stand for a test which did not run."""
        return {*(name for name in campaign.tests if not self.looked_at(name)),
                *(owner(name, campaign.tests) or "" for name in self.ids if name not in ran)}


class Recorder:
    def __init__(self, path: Path, keep_files: bool, relay: Relay) -> None:
        self.path = path
        self.keep_files = keep_files
        self.relay = relay
        self.summary: list[str] = []

    def join_files(self, campaign: Campaign, fresh: Campaign, coverage: Coverage) -> list[str]:
        """A file that ran only in part keeps the items that it has."""
        ran = {file_of(test["name"]) for test in self.relay.received("test")}
        partial = {*(file_of(name) for name in coverage.ids if name not in fresh.tests),
                   *(path for path in ran if not coverage.looked_at(path))}
        files = ran - partial.intersection(map(file_of, campaign.tests))
        for name in [name for name in fresh.tests if file_of(name) not in files]:
            if file_of(name) in ran and file_of(name) in campaign.tests:
                del fresh.tests[name]
        recording.join_files(fresh, files)
        return update.join_groups(campaign, fresh, files)

    def bring_up_to_date(self, campaign: Campaign, root: Path) -> list[str]:
        coverage = Coverage(self.relay.received("collected")[0], root)
        fresh = recording.to_campaign(self.relay, campaign.setups)
        fresh.header["name"] = root.name
        ran = set(fresh.tests)
        notes = []

        # With another rootdir every test would seem to be gone.
        if not coverage.present.isdisjoint(campaign.tests):
            gone = list(filter(coverage.is_gone, campaign.tests))
            update.replace(campaign, {name: [] for name in gone})
            if gone:
                notes.append(f"tests that no longer exist, dropped: {len(gone)}, such as {gone[0]}")
        # Collecting a part is quicker than what a machine will have to do.
        if START_UP in campaign.setups and any(map(coverage.passed_over, campaign.tests)):
            fresh.setups[START_UP] = campaign.setups[START_UP]

        if self.keep_files:
            notes += self.join_files(campaign, fresh, coverage)
        notes += update.split_groups(campaign, fresh, coverage.unseen(campaign, ran))
        kept = sum(name not in fresh.tests and "undoes" not in test.more
                   for name, test in campaign.tests.items())
        if kept:
            notes.append(f"items that did not run, kept as they were: {kept}")
        update.take_in(campaign, fresh)
        return notes + update.tidy(campaign, fresh)

    @hook(trylast=True)  # after the last fixtures are torn down
    def pytest_sessionfinish(self, session: pytest.Session) -> None:
        tests = self.relay.received("test")
        if not tests or session.config.getoption("setuponly", False):
            self.summary.append(f"no test ran, so {self.path} was not written")
            return
        try:
            with campaigns.turn_to_write(self.path):
                campaign = campaigns.read_if_any(self.path)
                notes = self.bring_up_to_date(campaign, session.config.rootpath)
                campaigns.write(self.path, campaign)
        except (OSError, ValueError) as error:
            self.summary.append(f"could not write {self.path}: {getattr(error, 'strerror', error)}")
            session.exitstatus = session.exitstatus or pytest.ExitCode.INTERNAL_ERROR
            return

        collected = self.relay.received("collected")[0]
        wait = statistics.fmean(test["wait"] for test in tests)
        missing = len(set(collected["to run"]) - {test["name"] for test in tests})
        self.summary += [
            f"wrote {self.path} (tests: {len(tests)}, items: {len(campaign.tests)}, "
            f"setups: {len(campaign.setups)})", *notes,
            f"results arrived after {wait:.3f} s on average, "
            f"not counting {collected['start-up']:.3f} s of start-up"]
        if missing:
            self.summary.append(f"the run ended early (tests not recorded: {missing})")

    def pytest_terminal_summary(self, terminalreporter: Any) -> None:
        for line in self.summary:
            terminalreporter.write_line(f"groundwork: {line}")
