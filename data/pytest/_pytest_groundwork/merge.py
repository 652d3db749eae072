"""The command that merges the recordings of shards into one campaign."""
from __future__ import annotations

import argparse
import statistics
import sys
from collections import defaultdict
from pathlib import Path
from typing import Sequence

from . import campaign as campaigns
from . import update
from .campaign import Campaign, Entry
from .node_ids import file_of


def combine(versions: list[Entry], before: Entry | None) -> Entry:
    """A shard that updated a copy of the campaign repeats what it did not run. That is no news."""
    news = [each for each in versions if before is None or each.seconds != before.seconds]
    news = news or versions
    return Entry(statistics.mean(each.seconds for each in news),
                 update.unique(name for each in news for name in each.requires),
                 {key: value for each in news for key, value in each.more.items()})


def merge(campaign: Campaign, recordings: Sequence[Campaign], prune: bool) -> list[str]:
    fresh = Campaign()
    setups, tests = defaultdict(list), defaultdict(list)
    for recording in recordings:
        fresh.header.update(recording.header)
        for name, entry in recording.setups.items():
            setups[name].append(entry)
        for name, entry in recording.tests.items():
            tests[name].append(entry)
    if any(recording.header["unit"] == "ms" for recording in recordings):
        fresh.header["unit"] = "ms"
    fresh.setups = {name: combine(each, campaign.setups.get(name)) for name, each in setups.items()}
    fresh.tests = {name: combine(tests[name], campaign.tests.get(name))
                   for name in sorted(tests, key=lambda name: file_of(name).split("/"))}

    notes = update.split_groups(campaign, fresh, unseen=set())
    notes += update.join_groups(campaign, fresh, (name for name in fresh.tests if "::" not in name))
    update.take_in(campaign, fresh)
    missing = [name for name, test in campaign.tests.items()
               if name not in fresh.tests and "undoes" not in test.more]
    if prune:
        update.replace(campaign, {name: [] for name in missing})
    if missing:
        notes.append(f"tests that no recording has, {'dropped' if prune else 'kept'}: "
                     f"{len(missing)}, such as {missing[0]}")
    return notes + update.tidy(campaign, fresh)


def main() -> int:
    parser = argparse.ArgumentParser(prog="pytest-groundwork")
    command = parser.add_subparsers(required=True, dest="command").add_parser(
        "merge", help="merge the recordings of shards into one campaign")
    command.add_argument("recordings", nargs="+", type=Path, metavar="RECORDING")
    command.add_argument("-o", "--output", required=True, type=Path, metavar="CAMPAIGN",
                         help="the campaign to write; one that exists is updated")
    command.add_argument("--prune", action="store_true",
                         help="drop the campaign's tests that no recording has")
    options = parser.parse_args()

    path = options.output
    try:
        recordings = []
        for path in options.recordings:
            recordings.append(campaigns.parse(path.read_bytes()))
        path = options.output
        with campaigns.turn_to_write(path):
            campaign = campaigns.read_if_any(path)
            notes = merge(campaign, recordings, options.prune)
            campaigns.write(path, campaign)
    except (OSError, ValueError) as error:
        print(f"pytest-groundwork: {path}: {getattr(error, 'strerror', error)}", file=sys.stderr)
        return 1
    print(f"wrote {path} (items: {len(campaign.tests)}, setups: {len(campaign.setups)})",
          *notes, sep="\n")
    return 0
