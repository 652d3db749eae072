"""Times a real suite under Groundwork's plans, pytest-split's two rules and xdist's schedulers.

    python tests/bench/bench_pytest.py FOLDER [--pause-after SECONDS] -- PYTEST ARGUMENT...

It needs a Python that has the suite, pytest-xdist and pytest-split. Shards run one after another,
each in a process of its own. Finished runs are kept in FOLDER, so the same command goes on after a
pause and prints the tables again. It fails if one of Groundwork's runs misses or repeats a test, or
changes a verdict.

The file is also the plugin that notes when each result arrives.
"""
import argparse
import json
import os
import statistics
import subprocess
import sys
import time
from collections import Counter
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CLI = Path(os.environ.get("GROUNDWORK_BUILD", ROOT / "_build")) / "src/cli/groundwork-cli"
RULES = ("duration_based_chunks", "least_duration")
SCHEDULERS = ("load", "loadscope", "loadfile", "worksteal")
XDIST = {"Groundwork": [("xdist Groundwork", "-n2", "--groundwork-order=plan 2.json")],
         **{name: [(f"xdist {name}", "-n2", f"--dist={name}")] for name in SCHEDULERS}}
PAUSED = 75

results = []


def pytest_runtest_logreport(report):
    if report.when == "call" or (report.when == "setup" and not report.passed):
        results.append((report.nodeid, report.outcome, time.time()))


def pytest_sessionfinish(session):
    if not hasattr(session.config, "workerinput"):
        Path("results.json").write_text(json.dumps(results))


class Bench:
    def __init__(self, folder, suite, pause_after):
        self.folder = folder
        self.suite = suite
        self.deadline = time.monotonic() + pause_after
        self.wrong = []
        folder.mkdir(parents=True, exist_ok=True)

    def run(self, name, *options):
        """The length of a run of pytest, and each result with its time from the start."""
        kept = self.folder / f"run {name}.json"
        if not kept.exists():
            if time.monotonic() > self.deadline:
                print(f"paused before: {name}")
                sys.exit(PAUSED)
            kept.write_text(json.dumps(self.time_pytest(options)))
        return json.loads(kept.read_text())

    def time_pytest(self, options):
        # Every run loads the same plugins and finds its bytecode, and libraries keep to one thread.
        plugins = ("bench_pytest", "pytest_groundwork", "xdist.plugin", "pytest_split.plugin")
        environment = {
            **os.environ, "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1", "OMP_NUM_THREADS": "1",
            "OPENBLAS_NUM_THREADS": "1", "PYTHONPYCACHEPREFIX": str(self.folder / "bytecode"),
            "PYTHONDONTWRITEBYTECODE": "",
            "PYTHONPATH": os.pathsep.join([str(ROOT / "data/pytest"), str(Path(__file__).parent)])}
        start = time.time()
        done = subprocess.run(
            [sys.executable, "-m", "pytest", "-q", "--tb=no", "-p", "no:cacheprovider",
             *(f"-p{plugin}" for plugin in plugins), *options, *self.suite],
            cwd=self.folder, env=environment, capture_output=True, text=True)
        seconds = time.time() - start
        if done.returncode not in (0, 1, 5):
            sys.exit(done.stdout[-3000:] + done.stderr)
        return {"seconds": seconds,
                "results": [(name, outcome, moment - start) for name, outcome, moment
                            in json.loads((self.folder / "results.json").read_text())]}

    def plan(self, machines, campaign="campaign.json", name=None):
        """The predicted end and mean time to a result, in seconds."""
        path = self.folder / f"plan {name or machines}.json"
        if not path.exists():
            subprocess.run([CLI, "solve", campaign, "--machines", str(machines), "-o", path],
                           cwd=self.folder, check=True, capture_output=True)
        plan = json.loads(path.read_text())
        scale = {"ms": 1000, "s": 1}[plan["unit"]]
        ends = [slot["end"] for slot in plan["schedule"]
                if slot["kind"] == "test" and not slot.get("cleanup")]
        return plan["finish"] / scale, statistics.fmean(ends) / scale

    def row(self, machines, title, runs, usual, predicted=None):
        found = [result for run in runs for result in run["results"]]
        changed = verdicts(found) - usual
        differences = max(sum(changed.values()), sum((usual - verdicts(found)).values()))
        if differences and predicted:
            self.wrong.append(f"{title} on {machines}: {list(changed)[:5]}")
        measured = (max(map(length, runs)),
                    statistics.fmean(moment for _, _, moment in found))
        cells = [f"{value:.1f}" for value in measured]
        if predicted:
            cells = [f"{cell} ({guess:.1f}, {guess / value - 1:+.0%})"
                     for cell, value, guess in zip(cells, measured, predicted)]
        print(f"| {machines} | {title} | {cells[0]} | {cells[1]} | "
              f"{sum(map(length, runs)):.0f} | {differences} |")

    def race(self, splits):
        """The runs of each split's shards, given the name and options of each.

        The splits take turns, so that a slow minute of the computer hits all alike. One such minute
        would still decide a split's end, so its slowest shard runs again, and keeps the shorter
        run, until the slowest is one that has run twice.
        """
        runs = {title: [] for title in splits}
        for turn in zip(*splits.values()):
            for title, shard in zip(splits, turn):
                runs[title].append(self.run(*shard))
        for title, shards in splits.items():
            repeated = set()
            while (slowest := runs[title].index(max(runs[title], key=length))) not in repeated:
                repeated.add(slowest)
                name, *options = shards[slowest]
                again = self.run(f"{name}, again", *options)
                if verdicts(again["results"]) != verdicts(runs[title][slowest]["results"]):
                    self.wrong.append(f"{name}: two runs differ")
                runs[title][slowest] = min(runs[title][slowest], again, key=length)
        return runs

    def second_round(self):
        """What a test caches for the next is charged anew, to the one that the plan has first."""
        self.run("recording again", "--groundwork-order=plan 1.json",
                 "--groundwork-record=again.json")
        predicted = self.plan(1, "again.json", "again")
        run = self.run("Groundwork again", "--groundwork-order=plan again.json")
        return 1, "Groundwork, recorded again under its plan", [run], predicted

    def compare(self):
        self.run("to compile", "--collect-only")
        first = self.run("plain 1", "--store-durations")
        recorded = self.run("recording", "--groundwork-record=campaign.json")
        predicted = {machines: self.plan(machines) for machines in (1, 2, 4, 16)}
        rows = [(1, "Groundwork", [self.run("Groundwork", "--groundwork-order=plan 1.json")],
                 predicted[1]),
                (1, "pytest's order, first run", [first], None),
                (1, "pytest's order, second run", [self.run("plain 2")], None),
                (1, "pytest's order, while recording", [recorded], None)]
        for label, machines, splits in (4, 4, shards(4)), (16, 16, shards(16)), ("-n 2", 2, XDIST):
            rows += [(label, title, runs, predicted[machines] if title == "Groundwork" else None)
                     for title, runs in self.race(splits).items()]
        rows.insert(1, self.second_round())

        print(f"{len(first['results'])} tests. Seconds; predictions in brackets.\n")
        print("| Machines | Split | End | Mean to a result | All machines | Verdicts changed |")
        print("|---|---|---|---|---|---|")
        for machines, title, runs, prediction in rows:
            self.row(machines, title, runs, verdicts(first["results"]), prediction)


def shards(machines):
    numbers = range(1, machines + 1)
    return {"Groundwork": [(f"Groundwork {number} of {machines}",
                            f"--groundwork-order=plan {machines}.json",
                            f"--groundwork-machine={number}") for number in numbers],
            **{rule: [(f"{rule} {number} of {machines}", f"--splits={machines}",
                       f"--group={number}", f"--splitting-algorithm={rule}") for number in numbers]
               for rule in RULES}}


def length(run):
    return run["seconds"]


def verdicts(found):
    return Counter((name, outcome) for name, outcome, _ in found)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    parser.add_argument("--pause-after", type=float, default=float("inf"), metavar="SECONDS",
                        help=f"start no run after that time, and exit with {PAUSED}")
    parser.add_argument("suite", nargs="+")
    options = parser.parse_args()
    bench = Bench(options.folder.resolve(), options.suite, options.pause_after)
    bench.compare()
    return "\n".join(bench.wrong) or 0


if __name__ == "__main__":
    sys.exit(main())
