"""Fits a plan, however stale, to the tests that were collected.

Every shard works this out alone. A test's machine therefore depends only on the plan and on which
tests are selected, never on their order, which --ff or a shuffling plugin makes differ.
"""
from __future__ import annotations

from collections import Counter, defaultdict
from typing import Iterable, Iterator, NamedTuple, Sequence

from .declared import Declared, Link, chains
from .node_ids import owner
from .plan import Plan


class Place(NamedTuple):
    test: int  # its position in the suite's own order
    planned_as: str | None
    machine: int
    tier: int
    team: int  # tests with the same number stay on one machine


def teams_of(count: int, links: Iterable[Link]) -> list[int]:
    """The connected parts, by union-find."""
    parent = list(range(count))

    def find(test: int) -> int:
        while parent[test] != test:
            parent[test] = parent[parent[test]]
            test = parent[test]
        return test

    for one, other in links:
        parent[find(one)] = find(other)
    return [find(test) for test in range(count)]


def planned_links(plan: Plan, owners: Sequence[str | None]) -> Iterator[Link]:
    yield from chains(owners)
    member = {name: test for test, name in enumerate(owners)}
    for name, required in plan.tests_required():
        if name in member and required in member:
            yield member[required], member[name]


def machines_of(plan: Plan, ids: Sequence[str], owners: Sequence[str | None],
                teams: Sequence[int]) -> list[int]:
    """A team goes where most of its planned tests are."""
    planned: defaultdict[int, Counter[int]] = defaultdict(Counter)
    new: defaultdict[int, Counter[int]] = defaultdict(Counter)
    for node_id, name, team in zip(ids, owners, teams):
        if name is not None:
            planned[team][plan.machine[name]] += 1
        else:
            new[team][plan.machine_for_new(node_id)] += 1
    chosen = {team: max(sorted(votes), key=votes.__getitem__)
              for team, votes in {**new, **planned}.items()}
    return [chosen[team] for team in teams]


def pull_forward(order: Iterable[int], after: Sequence[Sequence[int]]) -> list[int]:
    """`order`, with whatever a test must follow moved to just before it."""
    done: dict[int, None] = {}
    for wanted in order:
        pending = [wanted]
        while pending:
            missing = [test for test in after[pending[-1]] if test not in done]
            if missing:
                pending += reversed(missing)
            else:
                done[pending.pop()] = None
    return list(done)


def arrange(plan: Plan, ids: Sequence[str], declared: Declared,
            bundles: Sequence[str | None]) -> list[Place]:
    """All tests in running order. Those of one bundle stay together and in their own order."""
    owners = [owner(node_id, plan.position) for node_id in ids]
    after = [list(each) for each in declared.after]
    for earlier, later in chains(bundles):
        after[later].append(earlier)
    links = [(earlier, later) for later, each in enumerate(after) for earlier in each]
    teams = teams_of(len(ids), [*links, *planned_links(plan, owners)])
    machines = machines_of(plan, ids, owners, teams)

    ranks = [(len(plan.position) if name is None else plan.position[name], test)
             for test, name in enumerate(owners)]
    soonest: dict[str, tuple[int, int]] = {}
    for bundle, rank in zip(bundles, ranks):
        if bundle is not None:
            soonest[bundle] = min(soonest.get(bundle, rank), rank)
    ranks = [rank if bundle is None else soonest[bundle] for bundle, rank in zip(bundles, ranks)]

    order = sorted(range(len(ids)), key=lambda test: (declared.tiers[test], ranks[test]))
    return [Place(test, owners[test], machines[test], declared.tiers[test], teams[test])
            for test in pull_forward(order, after)]
