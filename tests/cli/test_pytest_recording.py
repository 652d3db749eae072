"""What --groundwork-record writes, and that plans made from it come true."""
import shutil

import pytest
from pytest_suite import PLAIN, PLUGIN, SHARED, WEB, XDIST, Suite

# As release 1.0 recorded PLAIN's first three tests and SHARED, with two edits by its user.
RECORDED_BY_1_0 = {
    "format": "groundwork-campaign", "version": 1, "name": "shop", "unit": "s", "goal": "ship it",
    "setups": [{"name": "fixture base", "duration": 2, "requires": []},
               {"name": "fixture db", "duration": 50, "requires": ["fixture base"]}],
    "tests": [
        {"name": "test_plain.py::test_slow", "duration": 10, "weight": 1,
         "requires": ["fixture base", "fixture db"]},
        {"name": "test_plain.py::test_base", "duration": 1, "weight": 1,
         "requires": ["fixture base", "test_shared.py::TestCase"]},
        {"name": "test_shared.py", "duration": 51, "weight": 10, "requires": ["fixture base"]},
        {"name": "test_shared.py::test_free", "duration": 0.5, "weight": 1, "requires": []},
        {"name": "test_shared.py::TestCase", "duration": 7, "weight": 2, "requires": []}]}


@pytest.fixture
def suite(cli):
    return Suite(cli)


def facts(items, name):
    return items[name]["duration"], items[name]["requires"]


def edit(suite, name, **changes):
    campaign = suite.read()
    next(test for test in campaign["tests"] if test["name"] == name).update(changes)
    suite.save(campaign)


def test_each_test_and_shared_fixture_has_its_own_time(suite):
    suite.write(plain=PLAIN, shared=SHARED, web=WEB)
    items = suite.record()
    assert facts(items, "fixture base") == (2, set())
    assert facts(items, "fixture db") == (50, {"fixture base"})
    assert facts(items, "test_plain.py::test_slow") == (10, {"fixture base", "fixture db"})
    assert facts(items, "test_plain.py::test_late") == (4, {"fixture db"})
    assert facts(items, "test_plain.py::test_odd[p;q/\\xe9]") == (5, set())
    assert items["teardown of fixture db"] == {
        "name": "teardown of fixture db", "duration": 1000, "weight": 0, "undoes": ["fixture db"],
        "requires": set()}

    module, case = "scope test_shared.py", "scope test_shared.py::TestCase"
    assert facts(items, "fixture table in test_shared.py") == (20, {"fixture base", module})
    assert facts(items, "fixture prepared in test_shared.py::TestCase") == (4, {case})
    assert facts(items, "test_shared.py::test_free") == (0.5, {module})
    assert facts(items, "fixture browser[x]") == (11, {"fixture base"})
    assert facts(items, "fixture page[browser=y]") == (3, {"fixture browser[y]"})
    assert {name for name, item in items.items() if item.get("transient")} == {
        module, case, "fixture browser[x]", "fixture browser[y]", "fixture page[browser=x]",
        "fixture page[browser=y]"}

    campaign = suite.read()
    assert campaign["setups"][0]["name"] == "start-up" and campaign["setups"][0]["duration"] > 0
    assert [test["name"] for test in campaign["tests"] if "start-up" in test["requires"]] == [
        each.name for each in suite.log]


def test_plans_come_true_on_one_machine_and_on_three(suite):
    suite.write(plain=PLAIN, shared=SHARED)
    suite.record()
    before = sum(each.end for each in suite.log)
    result = suite.solve()
    suite.follow("--ff")
    suite.assert_as_predicted(result)
    assert sum(each.end for each in suite.log) < before

    result = suite.solve("--machines", 3)
    assert result["finish"] > 1050  # with db's teardown
    for machine in {slot["machine"] for slot in result["schedule"]}:
        suite.follow(f"--groundwork-machine={machine}")
        suite.assert_as_predicted(result, machine)


def test_unittest_xunit_and_package_fixtures(suite):
    suite.write(block="""
import unittest
def setup_module(): spend(3)
def teardown_module(): spend(4)
class Built(unittest.TestCase):
    @classmethod
    def setUpClass(cls): spend(5)
    @classmethod
    def tearDownClass(cls): spend(1)
    def setUp(self): spend(2)
    def test_a(self): spend(1)
""")
    package = suite.folder / "package"
    package.mkdir()
    (package / "__init__.py").touch()
    (package / "conftest.py").write_text(
        "import pytest, sys\n@pytest.fixture(scope='package')\n"
        "def server(): sys.modules['conftest'].spend(7)\n")
    (package / "test_in.py").write_text("def test_a(server): pass\ndef test_b(): pass\n")
    items = suite.record()
    assert items["fixture setup_module in test_block.py"]["duration"] == 7
    assert items["fixture setUpClass in test_block.py::Built"]["duration"] == 6
    assert items["test_block.py::Built::test_a"]["duration"] == 3
    assert facts(items, "fixture server in package") == (7, {"scope package"})
    assert items["package/test_in.py::test_b"]["requires"] == {"scope package"}


def test_fixtures_that_cost_nothing_hold_nothing_together(suite):
    module = ('@pytest.fixture(scope="module", autouse=True)\ndef tidy(): yield\n'
              "def test_long(): spend(50)\ndef test_quick(): spend(1)\n")
    suite.write(a=module, b=module, c="""
import unittest
class Parse(unittest.TestCase):
    def test_a_long(self): spend(100)
    def test_b_quick(self): spend(2)
""")
    assert all("::test_" in name for name in suite.record())
    result = suite.solve()
    assert suite.follow() == ["quick", "quick", "b_quick", "long", "long", "a_long"]
    suite.assert_as_predicted(result)


def test_a_grid_of_parameters_builds_each_dear_value_once(suite):
    suite.write(grid="""
@pytest.fixture(scope="session", params=["small", "large", "huge"])
def image(request): spend(30)
@pytest.fixture(scope="session", params=[object(), object(), object()])
def language(request): spend(1)
def test_boot(image, language): spend(1)
""")
    assert {"fixture image[huge]", "fixture language[#2]"} < suite.record().keys()
    result = suite.solve()
    suite.follow()
    suite.assert_as_predicted(result)
    assert suite.log[-1].end <= 3 * 30 + 9 + 9


def test_fixtures_of_one_name_stay_apart_in_a_partial_run(suite):
    module = '@pytest.fixture(scope="session")\ndef rig(): spend({})\ndef test_it(rig): spend(1)\n'
    suite.write(a=module.format(5), b=module.format(6))
    suite.record()
    suite.write(b=module.format(8))
    items = suite.record("test_b.py")
    assert {name: item["duration"] for name, item in items.items() if "rig" in name} == {
        "fixture rig (test_a.py)": 5, "fixture rig (test_b.py)": 8}


def test_failures_and_enormous_ids_are_recorded_too(suite):
    suite.write(bad='@pytest.fixture(scope="session")\ndef broken(): spend(3); assert False\n'
                    "def test_a(broken): pass\ndef test_b(broken): pass\n"
                    "def test_c(): spend(2); assert False\n"
                    '@pytest.mark.parametrize("text", ["x" * 20000])\ndef test_d(text): pass\n')
    items = suite.record(status=1)
    assert [item["requires"] for item in items.values()] == [
        set(), {"fixture broken"}, {"fixture broken"}, set(), set()]
    suite.solve()
    assert suite.follow(status=1)[0].startswith("d[xxx")


def test_a_partial_run_keeps_the_rest_and_the_users_edits(suite):
    suite.write(plain=PLAIN, shared=SHARED)
    suite.record()
    edit(suite, "test_plain.py::test_base", weight=9, owner="Q&A",
         requires=["fixture base", "test_plain.py::test_late"])
    edit(suite, "test_plain.py::test_slow", weight=0.5)
    suite.save({**suite.read(), "machines": 3})
    before, start_up = suite.items(), suite.read()["setups"][0]

    suite.write(plain=PLAIN.replace("(base): spend(1)", "(base): spend(3)"))
    before["test_plain.py::test_base"]["duration"] = 3
    assert suite.record("test_plain.py::test_base") == before
    assert suite.read()["setups"][0] == start_up and suite.read()["machines"] == 3
    assert suite.record("-k", "test_free") == before
    assert "kept as they were: 11" in suite.output
    assert suite.record("--ignore=test_shared.py") == before


def test_new_parameters_are_not_mistaken_for_the_tests_of_a_group(suite):
    """The module's doctest has the id test_a.py::test_a, which encloses its function's tests."""
    cases = '@pytest.mark.parametrize("n", {})\ndef test_{}(n): pass\n'
    path = suite.folder / "test_a.py"
    head = '"""\n>>> 1\n1\n"""\nimport pytest\n'
    path.write_text(head + cases.format([1], "a") + "def test_b(): pass\n")
    suite.record("--doctest-modules")
    path.write_text(head + cases.format([1, 2], "a") + cases.format([1, 2], "b"))
    weights = {name: item["weight"] for name, item in suite.record("--doctest-modules").items()}
    assert weights == {f"test_a.py::test_{name}": 1
                       for name in ("a", "a[1]", "a[2]", "b[1]", "b[2]")}


def test_tests_that_no_longer_exist_are_dropped_with_their_fixtures(suite):
    suite.write(plain=PLAIN, shared=SHARED)
    suite.record()
    (suite.folder / "test_shared.py").unlink()
    suite.write(plain="def test_base(base): spend(1)\n")
    assert suite.record().keys() == {"fixture base", "test_plain.py::test_base"}
    assert "no longer exist, dropped: 11" in suite.output


def test_a_recording_by_1_0_is_solved_followed_and_brought_up_to_date(suite):
    suite.write(plain=PLAIN, shared=SHARED)
    suite.save(RECORDED_BY_1_0)
    suite.save({"order": suite.solve()["order"]}, "plan.json")
    assert suite.follow()[:7] == ["free", "a", "b", "base", "first", "last", "slow"]

    items = suite.record("-k", "test_first")
    assert items["test_shared.py"]["duration"] == 50  # test_last is still in there
    items = suite.record()
    assert not {"test_shared.py", "test_shared.py::TestCase"} & items.keys()
    assert items["test_shared.py::test_last"]["weight"] == 9
    assert items["test_plain.py::test_base"]["requires"] == {
        "fixture base", "test_shared.py::TestCase::test_a", "test_shared.py::TestCase::test_b"}
    assert suite.read()["goal (version 1)"] == "ship it" and suite.read()["name"] == "shop"
    suite.solve()


def test_files_can_be_kept_whole(suite):
    suite.write(plain=PLAIN, shared=SHARED, web=WEB)
    suite.record()
    own = [each.name for each in suite.log]
    edit(suite, "test_web.py::test_open[x]", weight=5)
    items = suite.record("--groundwork-keep-files")
    assert facts(items, "test_shared.py") == (20 + 31.5 + 4 + 3, {"fixture base"})
    assert facts(items, "test_web.py") == (2 * (11 + 3 + 3), {"fixture base"})
    assert items["test_web.py"]["weight"] == 8
    assert not [name for name in items if "::" in name]
    assert suite.record("-o", "groundwork_keep_files=true", "-k", "test_first") == items

    files = suite.solve()["order"]
    suite.follow()
    assert [each.name for each in suite.log] == [name for path in files for name in own
                                                 if name.startswith(path)]


def test_xdist_and_merged_shards_record_what_a_serial_run_does(suite):
    # What a test asks for in its body shows only as far as it is not built yet.
    suite.write(plain=PLAIN.replace("late(request)", "late(request, base)"), shared=SHARED, web=WEB)
    suite.options += XDIST
    serial = suite.record("-n2", "--dist=loadscope", "-n0")
    listed = [test["name"] for test in suite.read()["tests"]]
    suite.run("-n2", "--groundwork-record=parallel.json")
    assert suite.items("parallel.json") == serial
    assert [test["name"] for test in suite.read("parallel.json")["tests"]] == listed

    names = [name for name in listed if "::" in name]
    suite.plan(names[0::2], names[1::2])
    for machine in 1, 2:
        suite.follow(f"--groundwork-machine={machine}", f"--groundwork-record={machine}.json")
    merge = ("-m", "pytest_groundwork", "merge", "1.json", "2.json", "-o")
    suite.python(*merge, "merged.json")
    assert suite.items("merged.json") == serial

    edit(suite, "test_plain.py::test_base", weight=9, duration=77)
    campaign = suite.read()
    suite.save({**campaign, "tests": [*campaign["tests"], {"name": "old.py::t", "duration": 1}]})
    assert "no recording has, kept: 1" in suite.python(*merge, "c.json")
    assert "no recording has, dropped: 1" in suite.python(*merge, "c.json", "--prune")
    serial["test_plain.py::test_base"]["weight"] = 9
    assert suite.items() == serial
    assert "plan.json: it is not a campaign" in suite.python(*merge, "plan.json", status=1)


def test_shards_that_updated_copies_merge_to_what_each_ran(suite):
    def campaign(first, second):
        return {"tests": [{"name": "a.py::t", "duration": first},
                          {"name": "b.py::t", "duration": second}]}
    suite.save(campaign(1, 2))
    suite.save(campaign(5, 2), "1.json")
    suite.save(campaign(1, 8), "2.json")
    suite.python("-m", "pytest_groundwork", "merge", "1.json", "2.json", "-o", "c.json")
    assert [item["duration"] for item in suite.items().values()] == [5, 8]


def test_slips_are_explained_and_lose_nothing(suite):
    suite.write(plain=PLAIN)
    recorded = suite.record()
    suite.plan(["a"], ["b"])
    (suite.folder / "notes.txt").write_text("mine")
    suite.save({"order": ["a"], "schedule": [1]}, "damaged.json")
    for arguments, message in [
            (["--groundwork-order=c.json"], 'has no "order" list'),
            (["--groundwork-order=missing.json"], "cannot read"),
            (["--groundwork-order=damaged.json"], "damaged"),
            (["--groundwork-machine=1"], "needs --groundwork-order"),
            (["--groundwork-order=plan.json", "--groundwork-machine=3"], "are 1 to 2"),
            (["--groundwork-order=plan.json", "--groundwork-machine=1/1"], "for 2 machines, not 1"),
            (["--groundwork-record=nowhere/c.json"], "no folder"),
            (["--groundwork-record=notes.txt"], "cannot update")]:
        assert message in suite.run(*arguments, status=4)
    assert suite.record("--collect-only") == recorded and "no test ran" in suite.output
    assert (suite.folder / "notes.txt").read_text() == "mine"


def test_pip_installs_it_and_it_loads_by_its_entry_point(suite, tmp_path_factory):
    place = tmp_path_factory.mktemp("pip")
    shutil.copytree(PLUGIN, place / "source")
    suite.path = str(place / "site")
    suite.python("-m", "pip", "install", "--no-index", "--no-deps", "--no-build-isolation",
                 "--disable-pip-version-check", "--target", place / "site", place / "source")
    suite.write(web=WEB)
    for suite.options in [], ["-p", "pytest_groundwork"]:
        suite.run("--groundwork-record=c.json", "-Werror::pytest.PytestWarning",
                  PYTEST_DISABLE_PLUGIN_AUTOLOAD="")
        assert suite.output.count("groundwork: wrote") == 1
    suite.python(place / "site/bin/pytest-groundwork", "merge", "c.json", "-o", "merged.json")
    assert suite.items("merged.json") == suite.items()
