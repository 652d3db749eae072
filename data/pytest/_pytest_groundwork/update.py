"""Brings a recording into a campaign that may hold more, and may have been edited."""
from __future__ import annotations

import graphlib
from collections import defaultdict
from typing import Iterable, Mapping

from .campaign import FIXTURE, SCOPE, TEARDOWN, Campaign, Entry, is_recorded_setup
from .node_ids import enclosing, owner

FREE_SECONDS = 0.0002  # less than pytest spends on an empty test


def unique(names: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(names))


def users_links(entry: Entry) -> list[str]:
    return [name for name in entry.requires if not is_recorded_setup(name)]


def replace(campaign: Campaign, successors: Mapping[str, list[str]]) -> None:
    """Removes items. What required one requires its successors."""
    for name in successors:
        campaign.setups.pop(name, None)
        campaign.tests.pop(name, None)
    for name, entry in campaign.entries().items():
        entry.requires = unique(each for required in entry.requires
                                for each in successors.get(required, [required]) if each != name)


def take_in(campaign: Campaign, fresh: Campaign) -> None:
    """Times and fixtures are the recording's. Weights and all else that a user adds stay."""
    campaign.header = {**fresh.header, **campaign.header}
    for name in fresh.setups:
        if name.startswith(FIXTURE) and TEARDOWN + name not in fresh.tests:
            campaign.tests.pop(TEARDOWN + name, None)
    for entries, seen in ((campaign.setups, fresh.setups), (campaign.tests, fresh.tests)):
        for name, new in seen.items():
            old = entries.get(name, Entry(0))
            more = {**new.more, **old.more}
            if "weight" not in old.more and name in entries:
                more.pop("weight", None)
            if more.get("assumed") is True and "assumed" not in new.more:
                del more["assumed"]
            entries[name] = Entry(new.seconds, unique(new.requires + users_links(old)), more)


def split_groups(campaign: Campaign, fresh: Campaign, unseen: set[str]) -> list[str]:
    """Hands items that stand for several tests over to those that `fresh` has by themselves.

    An item in `unseen` stands for further tests, and stays for them. Call before take_in().
    """
    members = defaultdict(list)
    for name in fresh.tests:
        group = owner(name, campaign.tests)
        # A test's own id may enclose others, as that of a function's doctest does.
        if group is not None and group not in fresh.tests and not name.startswith(TEARDOWN):
            members[group].append(name)

    for group, names in members.items():
        old = campaign.tests[group]
        count = sum(fresh.tests[name].weight for name in names)
        for name in names:
            new = fresh.tests[name]
            new.requires = unique(new.requires + users_links(old))
            if group not in unseen and count and old.weight not in (1, count):
                new.more["weight"] = round(old.weight * new.weight / count, 3)
        if group in unseen:
            old.seconds = max(0, old.seconds - sum(fresh.tests[name].seconds for name in names))
            old.more["weight"] = max(old.weight - count, min(old.weight, 1))
    done = {group: names for group, names in members.items() if group not in unseen}
    replace(campaign, done)
    replace(fresh, done)
    return [f"items that were split into their tests: {len(done)}"] if done else []


def join_groups(campaign: Campaign, fresh: Campaign, groups: Iterable[str]) -> list[str]:
    """The reverse: each of `groups` in `fresh` takes the place and the weights of its tests."""
    names = set(groups) - campaign.tests.keys()
    joined = {name: [group] for name in campaign.tests if (group := owner(name, names))}
    for name, (group,) in joined.items():
        old, new = campaign.tests[name], fresh.tests[group]
        new.requires = unique(new.requires + users_links(old))
        new.more["weight"] = max(0, round(new.weight + old.weight - 1, 3))
    replace(campaign, joined)
    replace(fresh, joined)
    return [f"tests that were joined into their files: {len(joined)}"] if joined else []


def drop_free_fixtures(campaign: Campaign) -> None:
    """Whatever required one takes on its requirements."""
    undone = {name for test in campaign.tests.values() for name in test.more.get("undoes", [])}
    free = {name: setup.requires for name, setup in campaign.setups.items()
            if name.startswith(FIXTURE) and setup.seconds < FREE_SECONDS and name not in undone}
    successors: dict[str, list[str]] = {}
    for name in graphlib.TopologicalSorter(free).static_order():
        if name in free:
            successors[name] = [each for required in free[name]
                                for each in successors.get(required, [required])]
    replace(campaign, successors)


def drop_unused(campaign: Campaign) -> None:
    entries = campaign.entries()
    pending = [name for name in entries
               if not is_recorded_setup(name) and not name.startswith(TEARDOWN + FIXTURE)]
    pending += [name for each in pending for name in entries[each].more.get("undoes", [])]
    used = set(pending)
    while pending:
        found = set(entries.get(pending.pop(), Entry(0)).requires) - used
        used |= found
        pending += found
    replace(campaign, {name: [] for name in entries if name.removeprefix(TEARDOWN) not in used
                       and name not in used})


def link_scopes(campaign: Campaign) -> None:
    """pytest keeps a scope's fixtures through all of its tests, even those that use none."""
    for name, test in campaign.tests.items():
        if "undoes" not in test.more:
            test.requires += [SCOPE + around for around in enclosing(name)
                              if SCOPE + around in campaign.setups]


def break_cycles(campaign: Campaign, fresh: Campaign) -> list[str]:
    """What the suite declares today wins over what the campaign said before."""
    entries, seen = campaign.entries(), fresh.entries()
    notes: list[str] = []
    while True:
        try:
            graphlib.TopologicalSorter({name: entry.requires
                                        for name, entry in entries.items()}).prepare()
            return notes
        except graphlib.CycleError as error:
            cycle = error.args[1]
            required, name = min(zip(cycle, cycle[1:]), key=lambda link: (
                link[0] not in campaign.tests, link[0] in seen.get(link[1], Entry(0)).requires))
            entries[name].requires.remove(required)
            notes.append(f"{name} no longer requires {required}, which made a cycle")


def tidy(campaign: Campaign, fresh: Campaign) -> list[str]:
    """Leaves a valid campaign with no more setups than matter. Returns notes."""
    entries = campaign.entries()
    for entry in entries.values():
        entry.requires = unique(name for name in entry.requires if name in entries)
    notes = break_cycles(campaign, fresh)
    drop_free_fixtures(campaign)
    for test in campaign.tests.values():
        test.requires = [name for name in test.requires if not name.startswith(SCOPE)]
    drop_unused(campaign)
    link_scopes(campaign)
    return notes
