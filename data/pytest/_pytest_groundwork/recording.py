"""Turns the times of one run into a campaign.

A shared fixture is a setup. One of a class, module or package requires that scope, a transient
setup of no duration, and so ends when a test outside runs. Each value of a parametrised fixture is
transient itself. Teardown counts with the setup, except where it waits for the end of the session:
that is a cleanup, which delays the end of a machine but no result.
"""
from __future__ import annotations

import statistics
from collections import defaultdict
from typing import Any, Container, Iterable

from . import update
from .campaign import SCOPE, START_UP, TEARDOWN, Campaign, Entry
from .node_ids import ROOT, enclosing, file_of
from .relay import Relay

NOTABLE_TEARDOWN = 0.01  # seconds; a shorter one is not worth an item


def by_name(messages: Iterable[dict[str, Any]]) -> dict[str, list[dict[str, Any]]]:
    found = defaultdict(list)
    for message in messages:
        found[message["name"]].append(message)
    return found


def mean_seconds(messages: list[dict[str, Any]]) -> float:
    return statistics.fmean([message["seconds"] for message in messages] or [0])


def to_campaign(relay: Relay, known: Container[str]) -> Campaign:
    """`known` has the setups of an earlier recording, which may have seen more namesakes."""
    setups, teardowns = by_name(relay.received("setup")), by_name(relay.received("teardown"))
    names = {name: name if name in known else builds[0]["short"] for name, builds in setups.items()}

    def required(messages: list[dict[str, Any]]) -> list[str]:
        return update.unique(names.get(name, name) for each in messages
                             for name in each["requires"])

    campaign = Campaign()
    campaign.setups[START_UP] = Entry(
        statistics.median(each["start-up"] for each in relay.received("collected")))
    tests = sorted(relay.received("test"), key=lambda test: int(test["position"]))
    for name, runs in by_name(tests).items():
        campaign.tests[name] = Entry(mean_seconds(runs), [START_UP, *required(runs)], {"weight": 1})

    for full_name, builds in setups.items():
        name, scope = names[full_name], builds[0]["scope"]
        setup = Entry(mean_seconds(builds), required(builds))
        teardown = mean_seconds(teardowns.get(full_name, []))
        if scope != ROOT:
            campaign.setups.setdefault(SCOPE + scope, Entry(0, [], {"transient": True}))
            setup.requires.append(SCOPE + scope)
        if builds[0]["varies"]:
            setup.more["transient"] = True
        if scope == ROOT and not builds[0]["varies"] and teardown >= NOTABLE_TEARDOWN:
            campaign.tests[TEARDOWN + name] = Entry(teardown, [], {"weight": 0, "undoes": [name]})
        else:
            setup.seconds += teardown
        campaign.setups[name] = setup
    return campaign


def ends_with_file(setup: Entry, path: str) -> bool:
    return bool(setup.more.get("transient")) or any(
        name.startswith(SCOPE) and path in enclosing(name.removeprefix(SCOPE))
        for name in setup.requires)


def join_files(campaign: Campaign, files: Container[str]) -> None:
    """Makes one item of each of `files`, with the fixtures that no other file can reuse."""
    joined: dict[str, Entry] = {}
    counted: set[tuple[str, str]] = set()
    for name, test in campaign.tests.items():
        path = file_of(name)
        if path not in files:
            joined[name] = test
            continue
        item = joined.setdefault(path, Entry(0, [], {"weight": 0}))
        item.seconds += test.seconds
        item.more["weight"] += 1
        pending = test.requires[::-1]
        while pending:
            required = pending.pop()
            setup = campaign.setups.get(required)
            if setup is None or not ends_with_file(setup, path):
                item.requires.append(required)
            elif (path, required) not in counted:
                counted.add((path, required))
                item.seconds += setup.seconds
                pending += setup.requires

    members = {name: [file_of(name)] for name in campaign.tests if name not in joined}
    campaign.tests = joined
    update.replace(campaign, members)
