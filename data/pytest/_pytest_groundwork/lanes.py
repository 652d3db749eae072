"""The list of each xdist worker, and which tests an idle worker takes from another's."""
from __future__ import annotations

from collections import Counter, defaultdict, deque
from dataclasses import dataclass, field
from typing import Iterable, Sequence

from .arrangement import Place
from .campaign import START_UP
from .plan import Plan


@dataclass(eq=False)
class Lane:
    """Tests are given by their positions among the arranged places."""
    waiting: deque[int] = field(default_factory=deque)
    sent: deque[tuple[int, float]] = field(default_factory=deque)  # each with its expected time
    standing: frozenset[str] = frozenset()  # the setups after the last test sent
    lasting: frozenset[str] = frozenset()
    tier: int = 0
    expected: float = 0  # for the tests that are done
    taken: float = 0

    @property
    def pace(self) -> float:
        """How much slower than planned it runs. The first moments say little."""
        return (self.taken + 0.1) / (self.expected + 0.1)

    def is_short(self, seconds: float, count: int) -> bool:
        """Whether its worker has less than that at hand, without the last test, which must wait."""
        at_hand = sum(expected for _, expected in list(self.sent)[:-1])
        return len(self.sent) < count and at_hand * max(self.pace, 1) < seconds


class Lanes:
    def __init__(self, plan: Plan, places: Sequence[Place], count: int, as_planned: bool) -> None:
        self.plan = plan
        self.places = places
        sharing = Counter(place.planned_as for place in places)
        self.seconds = [plan.seconds[place.planned_as] / sharing[place.planned_as]
                        if place.planned_as in plan.seconds else plan.typical_seconds
                        for place in places]
        self.needs = [plan.needs(place.planned_as or "") for place in places]
        self.lasting = frozenset(filter(plan.lasts, plan.setups))
        self.team_sizes = Counter(place.team for place in places)
        self.given = frozenset([START_UP])  # a worker has that behind it when it gets a list

        self.all = [Lane(standing=self.given, lasting=self.given) for _ in range(count)]
        numbers = [place.machine for place in places] if as_planned else self.cut(count)
        for test, number in enumerate(numbers):
            self.all[number].waiting.append(test)

    def cost(self, setups: Iterable[str]) -> float:
        return sum(self.plan.seconds[setup] for setup in setups)

    def times(self, tests: Iterable[int], standing: frozenset[str]) -> list[float]:
        """Of each test in turn, with the setups that it is the first to need."""
        built = set(standing)
        times = []
        for test in tests:
            times.append(self.seconds[test] + self.cost(self.needs[test] - built))
            built |= self.needs[test]
        return times

    def cut(self, count: int) -> list[int]:
        """Stretches of equal time, since neighbours in a plan are those that share setups."""
        tests = sorted(range(len(self.places)), key=lambda test: self.places[test].machine)
        teams: defaultdict[int, float] = defaultdict(float)
        for test, seconds in zip(tests, self.times(tests, self.given)):
            teams[self.places[test].team] += seconds + 1e-6
        total, passed = sum(teams.values()), 0.0
        numbers = {}
        for team, seconds in teams.items():
            numbers[team] = min(int((passed + seconds / 2) / total * count), count - 1)
            passed += seconds
        return [numbers[place.team] for place in self.places]

    def start_next(self, lane: Lane) -> int:
        test = lane.waiting.popleft()
        lane.sent.append((test, self.seconds[test] + self.cost(self.needs[test] - lane.standing)))
        lane.lasting |= self.needs[test] & self.lasting
        lane.standing = lane.lasting | self.needs[test]
        lane.tier = self.places[test].tier
        return test

    def finish(self, lane: Lane, test: int, seconds: float) -> None:
        entry = next(each for each in lane.sent if each[0] == test)
        lane.sent.remove(entry)
        lane.expected += entry[1]
        lane.taken += seconds

    def abandon(self, lane: Lane) -> int | None:
        """Its worker is gone, and its setups too. Returns the test that was running."""
        running = lane.sent.popleft()[0] if lane.sent else None
        lane.waiting.extendleft(test for test, _ in reversed(lane.sent))
        lane.sent.clear()
        lane.standing = lane.lasting = self.given
        return running

    def time_left(self, lane: Lane) -> float:
        under_way = sum(seconds for _, seconds in lane.sent)
        return under_way + sum(self.times(lane.waiting, lane.standing))

    def movable(self, busy: Lane, idle: Lane) -> dict[frozenset[str], list[list[int]]]:
        """The teams that have not begun, last first, by the setups that `idle` lacks for them."""
        teams = defaultdict(list)
        for test in busy.waiting:
            teams[self.places[test].team].append(test)
        found = defaultdict(list)
        for team, tests in reversed(teams.items()):
            if len(tests) == self.team_sizes[team] and self.places[tests[0]].tier >= idle.tier:
                needs = frozenset().union(*(self.needs[test] for test in tests))
                found[needs - idle.standing].append(tests)
        return found

    def best_offer(self, busy: Lane, idle: Lane) -> list[int]:
        """Tests that end sooner on `idle`, and take longer than the setups that they repeat."""
        lead = self.time_left(busy) * busy.pace - self.time_left(idle) * idle.pace
        users = Counter(setup for test in busy.waiting for setup in self.needs[test])
        best: tuple[float, list[int]] = (0, [])
        for lacking, teams in self.movable(busy, idle).items():
            room = lead - self.cost(lacking)
            tests: list[int] = []
            work = 0.0
            for team in teams:
                seconds = sum(self.seconds[test] + 1e-6 for test in team) * busy.pace
                if 2 * work + seconds < room:
                    tests += team
                    work += seconds
            leaving = Counter(setup for test in tests for setup in self.needs[test] & lacking)
            repeated = self.cost(setup for setup in lacking
                                 if setup in busy.standing or users[setup] > leaving[setup])
            if tests and work - repeated > best[0]:
                best = (work - repeated, tests)
        return sorted(best[1])

    def take_over(self, idle: Lane) -> int:
        """Refills a lane from the one that is furthest behind. Returns the number of tests."""
        behind = sorted((lane for lane in self.all if lane.waiting),
                        key=lambda lane: -self.time_left(lane) * lane.pace)
        for busy in behind:
            tests = self.best_offer(busy, idle)
            if tests:
                moved = set(tests)
                busy.waiting = deque(test for test in busy.waiting if test not in moved)
                idle.waiting.extend(tests)
                return len(tests)
        return 0
