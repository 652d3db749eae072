"""A result of groundwork-cli solve, as far as a test run needs it."""
from __future__ import annotations

import json
import statistics
import zlib
from typing import Any

from .campaign import SECONDS
from .node_ids import enclosing, file_of


class Plan:
    """Machines count from 0 here. Only "order" is needed: the rest came after release 1.0."""

    def __init__(self, content: bytes) -> None:
        result = json.loads(content)
        order = result.get("order") if isinstance(result, dict) else None
        if not isinstance(order, list) or not all(isinstance(name, str) for name in order):
            raise ValueError('it has no "order" list; write it with '
                             '"groundwork-cli solve CAMPAIGN -o FILE.json"')

        self.machine: dict[str, int] = dict.fromkeys(order, 0)
        self.seconds: dict[str, float] = {}
        self.setups: set[str] = set()
        self.requires: dict[str, list[str]] = {}
        self.closures: dict[str, frozenset[str]] = {}
        try:
            self.read_schedule(result)
        except (AttributeError, KeyError, TypeError) as error:
            raise ValueError(f"its schedule is damaged ({error!r})") from error
        self.position = {name: position for position, name in enumerate(self.machine)}
        self.typical_seconds = statistics.median(
            [self.seconds[name] for name in self.machine if name in self.seconds] or [1])

        self.neighbours: dict[str, int] = {}  # the machine of a function, class or file
        for name, machine in self.machine.items() if self.machines > 1 else ():
            for around in enclosing(name):
                self.neighbours.setdefault(around, machine)

    def read_schedule(self, result: dict[str, Any]) -> None:
        slots = result.get("schedule", [])
        unit = SECONDS[result.get("unit", "s")]
        self.machines: int = result.get("machines", 1)
        if type(self.machines) is not int or self.machines < 1:
            raise ValueError(f"it is for {self.machines!r} machines")

        last_setup: dict[int, list[str]] = {}
        for slot in slots:
            name, machine = slot["name"], slot.get("machine", 1)
            if type(machine) is not int or not 1 <= machine <= self.machines:
                raise ValueError(f"it puts {name} on machine {machine!r} of {self.machines}")
            self.seconds[name] = (slot.get("end", 0) - slot.get("start", 0)) * unit
            # Where a plan does not say, an item may need any setup that runs before it.
            self.requires.setdefault(name, last_setup.get(machine, []))
            if slot.get("kind") == "setup":
                self.setups.add(name)
                last_setup[machine] = [name]
            elif slot.get("cleanup"):
                self.machine.pop(name, None)  # pytest tears down by itself
            elif name in self.machine:
                self.machine[name] = machine - 1
        if "requires" in result:
            self.requires = {name: [str(each) for each in required]
                             for name, required in result["requires"].items()}
        self.transient = set(result.get("transient", []))

    def machine_for_new(self, node_id: str) -> int:
        """Depends on nothing but the plan and the id, so that all machines agree."""
        for around in enclosing(node_id):
            if around in self.neighbours:
                return self.neighbours[around]
            if around == file_of(node_id):
                break
        return zlib.crc32(file_of(node_id).encode()) % self.machines

    def needs(self, name: str) -> frozenset[str]:
        """The setups that an item requires, and those that these require."""
        if name not in self.closures:
            found: set[str] = set()
            pending = [name]
            while pending:
                fresh = self.setups.intersection(self.requires.get(pending.pop(), ())) - found
                found |= fresh
                pending += fresh
            self.closures[name] = frozenset(found)
        return self.closures[name]

    def lasts(self, setup: str) -> bool:
        return setup not in self.transient and self.transient.isdisjoint(self.needs(setup))

    def tests_required(self) -> list[tuple[str, str]]:
        """Each test with those that it waits for, be it through a setup."""
        waiting = {name for name, required in self.requires.items()
                   if any(each in self.machine for each in required)}
        return [(name, required) for name in (self.machine if waiting else ())
                for item in waiting.intersection([name, *self.needs(name)])
                for required in self.requires[item] if required in self.machine]
