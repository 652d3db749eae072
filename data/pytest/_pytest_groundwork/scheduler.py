"""An xdist scheduler that gives each worker the list of one machine.

A worker runs a test only once it knows the next, or that there is none. It gets little more than
those two, so that -x stops it and the rest of its list can still move.
"""
from __future__ import annotations

import difflib
from contextlib import suppress
from typing import Any, Callable, Sequence

import pytest

from .arrangement import Place
from .lanes import Lane, Lanes
from .plan import Plan

Worker = Any
LEAD_SECONDS = 0.2
MOST_SENT = 100


class Scheduler:
    def __init__(self, config: pytest.Config, plan: Plan, is_shard: bool,
                 get_places: Callable[[], list[Place]]) -> None:
        self.config = config
        self.plan = plan
        self.get_places = get_places
        controller: Any = config.pluginmanager.get_plugin("dsession")
        self.numnodes = len(controller.nodemanager.specs)
        self.is_shard = is_shard
        self.nodes: list[Worker] = []
        self.collections: dict[Worker, list[str]] = {}
        self.collection: list[str] | None = None
        self.lanes = Lanes(plan, [], 0, True)
        self.lane_of: dict[Worker, Lane] = {}
        self.crashed = Lane()
        self.taken_over = 0

    @property
    def as_planned(self) -> bool:
        return not self.is_shard and self.numnodes == self.plan.machines

    @property
    def collection_is_completed(self) -> bool:
        return self.collection is not None or len(self.collections) >= self.numnodes

    @property
    def tests_finished(self) -> bool:
        return self.collection is not None and not any(lane.waiting for lane in self.lanes.all)

    @property
    def has_pending(self) -> bool:
        return any(lane.waiting or lane.sent for lane in self.lanes.all)

    def add_node(self, node: Worker) -> None:
        self.nodes.append(node)

    def add_node_collection(self, node: Worker, collection: Sequence[str]) -> None:
        self.collections[node] = list(collection)

    def schedule(self) -> None:
        """Called when all workers have collected, and again for each that replaces another."""
        ready = sorted((node for node in self.collections if node not in self.lane_of),
                       key=lambda node: (len(node.gateway.id), node.gateway.id))
        if self.collection is None:
            self.collection = self.collections[ready[0]]
            self.lanes = Lanes(self.plan, self.get_places(), self.numnodes, self.as_planned)
        if not all([self.collected_the_same(node) for node in ready]):
            for lane in self.lanes.all:
                lane.waiting.clear()
            return

        free = [lane for lane in self.lanes.all if lane not in self.lane_of.values()]
        # A worker that ended in good order has left a free lane too, but an empty one.
        self.lane_of.update(zip(ready, free if len(free) == len(ready)
                                else sorted(free, key=lambda lane: not lane.waiting)))
        # No list is taken from before its own worker has begun it.
        for node in sorted(ready, key=lambda node: -len(self.lane_of[node].waiting)):
            self.feed(node)

    def collected_the_same(self, node: Worker) -> bool:
        if self.collections[node] == self.collection:
            return True
        lines = difflib.unified_diff(self.collection or [], self.collections[node], lineterm="")
        message = "\n".join([f"{node.gateway.id} collected other tests than the rest:", *lines])
        self.config.hook.pytest_collectreport(
            report=pytest.CollectReport(node.gateway.id, "failed", message, []))
        return False

    def feed(self, node: Worker) -> None:
        lane = self.lane_of[node]
        batch = []
        while len(lane.sent) < 2 and not node.shutting_down:
            if not lane.waiting:
                self.taken_over += self.lanes.take_over(lane)
            if not lane.waiting:
                break
            batch.append(self.lanes.start_next(lane))
        # Quick tests go ahead in batches, or the worker would wait for us after each.
        if not node.shutting_down and lane.is_short(LEAD_SECONDS / 2, MOST_SENT // 2):
            while lane.waiting and lane.is_short(LEAD_SECONDS, MOST_SENT):
                batch.append(self.lanes.start_next(lane))
        with suppress(OSError):  # it has just crashed, and remove_node() is about to follow
            if batch:
                node.send_runtest_some(batch)
        if len(lane.sent) < 2 and not node.shutting_down:
            node.shutdown()

    def mark_test_complete(self, node: Worker, item_index: int, duration: float = 0) -> None:
        self.lanes.finish(self.lane_of[node], item_index, duration)
        self.feed(node)

    def mark_test_pending(self, item: str) -> None:
        """A plugin wants the test that crashed to run again."""
        self.crashed.waiting.appendleft((self.collection or []).index(item))

    def remove_node(self, node: Worker) -> str | None:
        """Returns the test that it crashed in. Its replacement gets the rest of its list."""
        if node in self.nodes:
            self.nodes.remove(node)
        self.collections.pop(node, None)
        lane = self.lane_of.pop(node, None)
        running = self.lanes.abandon(lane) if lane is not None else None
        if lane is None or running is None or self.collection is None:
            return None
        self.crashed = lane
        return self.collection[running]

    def describe(self) -> list[str]:
        notes = []
        if self.is_shard:
            notes.append(f"this machine's list was divided among workers: {self.numnodes}")
        elif not self.as_planned:
            notes.append(f"the plan's machines ({self.plan.machines}) and the workers "
                         f"({self.numnodes}) differ, so the tests were divided anew; for a better "
                         f"plan, solve with --machines {self.numnodes}")
        if self.taken_over:
            notes.append(f"tests taken over by workers that were done early: {self.taken_over}")
        return notes
