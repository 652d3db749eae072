"""Round trips through the real pytest.

The suites spend time on a made-up clock, so that recorded durations are exact."""
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

PLUGIN = Path(__file__).resolve().parents[2] / "data" / "pytest"
CONFTEST = """
import json, pytest, pytest_groundwork
now, log = [1], []
pytest_groundwork.Clock.now = staticmethod(lambda: now[0])

def spend(seconds):
    now[0] += seconds

def pytest_runtest_logreport(report):
    if report.when == "call":
        log.append((report.nodeid, now[0] - 1))

def pytest_sessionfinish(session):
    (session.config.rootpath / "log.json").write_text(json.dumps(log))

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


class Suite:
    def __init__(self, cli):
        self.cli = cli
        (cli.folder / "pytest.ini").write_text("[pytest]\n")
        (cli.folder / "conftest.py").write_text(CONFTEST)

    def write(self, **modules):
        for name, body in modules.items():
            (self.cli.folder / f"test_{name}.py").write_text(
                "import pytest\nfrom conftest import spend\n" + body, encoding="utf-8")

    def run(self, *arguments, status=0):
        done = subprocess.run(
            [sys.executable, "-B", "-m", "pytest", "-p", "pytest_groundwork", *arguments],
            cwd=self.cli.folder, capture_output=True, encoding="utf-8",
            env={**os.environ, "PYTHONPATH": str(PLUGIN), "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"})
        assert done.returncode == status, done.stdout + done.stderr
        return done.stdout + done.stderr

    def read(self, name):
        return json.loads((self.cli.folder / name).read_text(encoding="utf-8"))

    def record(self):
        self.run("--groundwork-record=c.json")
        campaign = self.read("c.json")
        return {item["name"]: (item["duration"], item.get("weight"), item["requires"])
                for item in campaign["setups"] + campaign["tests"]}

    def follow(self, *arguments):
        result = self.cli.json("solve", "c.json", "-o", "order.json")
        self.run("--groundwork-order=order.json", *arguments)
        return result, dict(self.read("log.json"))


@pytest.fixture
def suite(cli):
    return Suite(cli)


def test_each_fixture_has_its_own_time(suite):
    suite.write(plain=PLAIN)
    items = suite.record()
    assert items["fixture base"] == (2, None, [])
    assert items["fixture db"] == (50, None, ["fixture base"])
    assert items["test_plain.py::test_slow"] == (10, 1, ["fixture base", "fixture db"])
    assert items["test_plain.py::test_late"] == (4, 1, ["fixture db"])
    assert items["test_plain.py::test_odd[p;q/\\xe9]"] == (5, 1, [])  # without db's teardown


def test_pytest_runs_our_order_at_the_planned_cost(suite):
    suite.write(plain=PLAIN)
    suite.record()
    before = sum(dict(suite.read("log.json")).values())
    result, ends = suite.follow("--ff")
    assert list(ends) == result["order"] and len(ends) == 7
    assert sum(ends.values()) == result["objective"] < before == result["listed_objective"]


def test_tests_that_share_a_rebuilt_fixture_are_one_item(suite):
    suite.write(plain=PLAIN, shared=SHARED, web=WEB)
    items = suite.record()
    assert items["test_shared.py"] == (51, 2, ["fixture base"])
    assert items["test_shared.py::TestCase"] == (7, 2, [])
    assert items["test_shared.py::test_free"] == (0.5, 1, [])
    assert items["test_web.py"] == (2 * (10 + 1 + 3 + 1 + 2), 4, ["fixture base"])

    result, ends = suite.follow()
    ran = list(ends)
    assert ran.index("test_shared.py::test_last") == ran.index("test_shared.py::test_first") + 1
    planned = {slot["name"]: slot["end"] for slot in result["schedule"]}
    # The second browser is torn down with the session, 1 s that the plan has counted before.
    assert all(0 <= planned[name] - ends[name] <= 1 for name in planned.keys() & ends.keys())
    assert 0 <= planned["test_shared.py"] - ends["test_shared.py::test_last"] <= 1


def test_groups_merge_where_names_cannot_tell_them_apart(suite):
    suite.write(shared=SHARED + "def test_web(page): spend(1)\n", web=WEB)
    assert {name: item[1] for name, item in suite.record().items()} == {
        "fixture base": None, ".": 8, "test_shared.py::test_free": 1, "test_shared.py::TestCase": 2}


def test_new_tests_run_last_and_stale_ones_are_ignored(suite):
    suite.write(plain=PLAIN)
    suite.record()
    suite.write(plain=PLAIN.replace("test_slow", "test_renamed"))
    result, ends = suite.follow()
    kept = [name for name in result["order"] if not name.endswith("test_slow")]
    assert list(ends) == [*kept, "test_plain.py::test_renamed"]


def test_failures_are_recorded_too(suite):
    suite.write(bad='@pytest.fixture(scope="session")\ndef broken(): spend(3); assert False\n'
                    "def test_a(broken): pass\ndef test_b(broken): pass\n"
                    "def test_c(): spend(2); assert False\n")
    suite.run("--groundwork-record=c.json", status=1)
    campaign = suite.read("c.json")
    assert campaign["setups"][0]["name"] == "fixture broken"
    assert [test["requires"] for test in campaign["tests"]] == [["fixture broken"]] * 2 + [[]]


def test_slips_are_explained(suite):
    suite.write(plain=PLAIN)
    suite.record()
    recorded = suite.read("c.json")
    assert 'has no "order" list' in suite.run("--groundwork-order=c.json", status=4)
    assert "cannot read" in suite.run("--groundwork-order=missing.json", status=4)
    assert "no folder" in suite.run("--groundwork-record=nowhere/c.json", status=4)
    assert "no test ran" in suite.run("--groundwork-record=c.json", "--collect-only")
    assert suite.read("c.json") == recorded
