"""A suite in a folder, run by the real pytest with the plugin.

Its tests spend time on a made-up clock, so that recorded durations are exact."""
import json
import os
import subprocess
import sys
from collections import namedtuple
from pathlib import Path

PLUGIN = Path(__file__).resolve().parents[2] / "data" / "pytest"
XDIST = ("-p", "xdist.plugin")
CONFTEST = """
import json, os, pathlib, time, pytest, pytest_groundwork
now, root = [1], pathlib.Path(__file__).parent
pytest_groundwork.Clock.now = staticmethod(lambda: now[0])

def spend(seconds):
    now[0] += seconds

def wait_for(name):
    deadline = time.time() + 60
    while name not in (root / "log").read_text():
        assert time.time() < deadline
        time.sleep(0.01)

@pytest.hookimpl(tryfirst=True)
def pytest_runtest_makereport(item, call):
    if call.when == "call":
        with open(root / "log", "a") as log:
            print(json.dumps([item.nodeid, now[0] - 1, os.environ.get("PYTEST_XDIST_WORKER")]),
                  file=log)

@pytest.fixture(scope="session")
def base():
    spend(2)

@pytest.fixture(scope="session")
def db(request):
    spend(50)
    request.getfixturevalue("base")
    yield
    spend(1000)

@pytest.fixture(scope="session", params=["x", "y"])
def browser(base):
    spend(10)
    yield
    spend(1)

@pytest.fixture(scope="session")
def page(browser):
    spend(3)

@pytest.fixture
def cursor(db):
    spend(1)
"""
PLAIN = """
def test_slow(cursor): spend(9)
def test_late(request): request.getfixturevalue("db"); spend(4)
def test_base(base): spend(1)
@pytest.mark.parametrize("n", [8, 7, 6, 5], ids=["a b", 'say "hi"', "[x]::y", "p;q/é"])
def test_odd(n): spend(n)
"""
SHARED = """
@pytest.fixture(scope="module")
def table(base):
    spend(20)
def test_first(table): spend(1)
def test_free(): spend(0.5)
def test_last(request): request.getfixturevalue("table"); spend(30)
class TestCase:
    @pytest.fixture(scope="class", autouse=True)
    def prepared(self): spend(4)
    def test_a(self): spend(2)
    def test_b(self): spend(1)
"""
WEB = """
def test_open(page): spend(1)
def test_close(page): spend(2)
"""

Ran = namedtuple("Ran", "name end worker")


def short(node_id):
    return node_id.rpartition("::test_")[2]


class Suite:
    def __init__(self, cli):
        self.cli = cli
        self.folder = cli.folder
        self.options = ["-p", "pytest_groundwork"]
        self.path = str(PLUGIN)
        self.log = []
        self.output = ""
        (self.folder / "pytest.ini").write_text("[pytest]\n")
        (self.folder / "conftest.py").write_text(CONFTEST)

    def write(self, **modules):
        for name, body in modules.items():
            (self.folder / f"test_{name}.py").write_text(
                "import os, time, pytest\nfrom conftest import spend, wait_for\n" + body,
                encoding="utf-8")

    def python(self, *arguments, status=0, **env):
        done = subprocess.run(
            [sys.executable, "-B", *arguments], cwd=self.folder, capture_output=True,
            encoding="utf-8", timeout=200,
            env={**os.environ, "PYTHONPATH": self.path, "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1",
                 **env})
        self.output = done.stdout + done.stderr
        assert done.returncode == status, self.output
        return self.output

    def run(self, *arguments, **more):
        (self.folder / "log").write_text("")
        self.python("-m", "pytest", *self.options, *arguments, **more)
        self.log = [Ran(*json.loads(line)) for line in (self.folder / "log").open()]
        return self.output

    def ran(self, worker=None):
        """The tests of the last run, without their files and "test_"."""
        return [short(each.name) for each in self.log if worker in (None, each.worker)]

    def read(self, name="c.json"):
        return json.loads((self.folder / name).read_text(encoding="utf-8"))

    def save(self, content, name="c.json"):
        (self.folder / name).write_text(json.dumps(content))

    def items(self, name="c.json"):
        """By name, in seconds, and without the start-up, which takes real time."""
        campaign = self.read(name)
        scale = {"s": 1, "ms": 1000}[campaign["unit"]]
        return {item["name"]: {**item, "duration": item["duration"] / scale,
                               "requires": set(item.get("requires", [])) - {"start-up"}}
                for item in campaign["setups"] + campaign["tests"] if item["name"] != "start-up"}

    def record(self, *arguments, **more):
        self.run("--groundwork-record=c.json", *arguments, **more)
        return self.items()

    def solve(self, *arguments):
        return self.cli.json("solve", "c.json", "-o", "plan.json", "--time-limit", 2, *arguments)

    def plan(self, *machines, seconds=None, setups=None, requires=None):
        """Writes a plan with a list of names for each machine. Those in `setups` are no tests."""
        seconds, setups = {**(seconds or {}), **(setups or {})}, setups or {}
        slots = [{"name": name, "kind": "setup" if name in setups else "test", "start": 0,
                  "end": seconds.get(name, 1), "machine": number}
                 for number, names in enumerate(machines, 1) for name in names]
        self.save({"machines": len(machines), "schedule": slots, "requires": requires or {},
                   "order": [slot["name"] for slot in slots if slot["kind"] == "test"]},
                  "plan.json")

    def follow(self, *arguments, **more):
        self.run("--groundwork-order=plan.json", *arguments, **more)
        return self.ran()

    def shards(self, count, *arguments):
        return [self.follow(f"--groundwork-machine={number}", *arguments)
                for number in range(1, count + 1)]

    def assert_as_predicted(self, result, machine=1, within=0):
        """The last run had the machine's tests in their order, each ending at its time."""
        scale = {"s": 1, "ms": 1000}[result["unit"]]
        start_up, *slots = [slot for slot in result["schedule"] if slot["machine"] == machine]
        assert start_up["name"] == "start-up"
        tests = [slot for slot in slots if slot["kind"] == "test" and not slot.get("cleanup")]
        assert [each.name for each in self.log] == [slot["name"] for slot in tests]
        for ran, slot in zip(self.log, tests):
            assert -1e-6 <= (slot["end"] - start_up["end"]) / scale - ran.end <= within + 1e-6
