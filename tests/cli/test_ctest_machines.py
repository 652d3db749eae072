"""The folders for each machine, run by the real ctest: every test once, with its usual verdict."""
import json
import os
import random
import re
import shutil
import subprocess
from collections import Counter

import pytest

HEAD = "cmake_minimum_required(VERSION 3.21)\nproject(suite NONE)\nenable_testing()\n"
# Each fixture is a folder, so a test fails if it runs without its setup or after its cleanup.
MACROS = """
function(fixture name place)
  add_test(NAME ${name}_up COMMAND mkdir ${place} ${place}/${name})
  add_test(NAME ${name}_down COMMAND rmdir ${place}/${name} ${place})
  set_tests_properties(${name}_up PROPERTIES FIXTURES_SETUP ${name} ${ARGN})
  set_tests_properties(${name}_down PROPERTIES FIXTURES_CLEANUP ${name})
endfunction()
function(user name fixture path)
  add_test(NAME ${name} COMMAND test -d ${path})
  set_tests_properties(${name} PROPERTIES FIXTURES_REQUIRED ${fixture} ${ARGN})
endfunction()
"""
NESTED = """
fixture(data db/data FIXTURES_REQUIRED db)
fixture(db db)
fixture(idle idle)
foreach(n 1 2 3)
  user(query${n} db db/db LABELS mine)
  user(report${n} data db/data/data)
endforeach()
add_test(NAME write COMMAND touch letter)
add_test(NAME read COMMAND rm letter)
set_tests_properties(read PROPERTIES DEPENDS write)
"""
TURNS = """
foreach(f old new)
  fixture(${f} slot RESOURCE_LOCK slot)
  user(${f}_quick ${f} slot/${f})
  user(${f}_slow ${f} slot/${f})
endforeach()
"""
TURN_NAMES = "old_up old_quick old_slow old_down new_up new_quick new_slow new_down".split()


class Project:
    def __init__(self, cli):
        self.cli = cli
        self.root = cli.folder / "check out"
        self.root.mkdir()
        self.output = ""

    def call(self, *command, status=0, **env):
        done = subprocess.run(command, cwd=self.root, capture_output=True, encoding="utf-8",
                              env={**os.environ, **env}, timeout=200)
        self.output = done.stdout + done.stderr
        assert done.returncode == status, self.output
        return done.stdout

    def configure(self, text, *options):
        (self.root / "CMakeLists.txt").write_text(HEAD + MACROS + text)
        self.call("cmake", "-S", ".", "-B", "build", *options)

    def list(self, *options):
        (self.cli.folder / "tests.json").write_text(
            self.call("ctest", "--test-dir", "build", "--show-only=json-v1", *options))

    def solve(self, machines, *options, source="tests.json"):
        done = self.cli("solve", source, "--machines", machines, "--time-limit", 2, "--json",
                        "--ctest-build", self.root / "build", "--ctest-out", self.root / "plan",
                        *options)
        self.notes = done.stderr
        return json.loads(done.stdout)

    def impose(self, names, machines):
        """A plan that knows of no fixture or dependency."""
        (self.cli.folder / "flat.json").write_text(
            json.dumps({"tests": [{"name": name, "duration": 1} for name in names]}))
        return self.solve(machines, "--method", "listed", source="flat.json")

    def started(self):
        return re.findall(r"^ +Start +\d+: (.*)$", self.output, re.M)

    def run(self, machine, *arguments, **more):
        self.call(self.root / f"plan/{machine}/run", *arguments, **more)
        return self.started()


@pytest.fixture
def project(cli):
    return Project(cli)


def steps(result, machine):
    return [slot["name"] for slot in result["schedule"] if slot["machine"] == machine]


def count_tests(runs):
    return Counter(name for run in runs for name in run if not name.endswith(("_up", "_down")))


def test_each_machine_runs_its_steps_with_fixtures_and_cleanups(project):
    project.configure(NESTED)
    project.list()
    campaign = json.loads(project.cli("import", "tests.json").stdout)
    assert {test["name"]: test["undoes"] for test in campaign["tests"] if "undoes" in test} == {
        f"{name}_down": [f"{name}_up"] for name in ("db", "data", "idle")}

    result = project.solve(3)
    runs = [project.run(machine) for machine in (1, 2, 3)]
    assert sum("db_up" in run and "db_down" in run for run in runs) > 1
    assert sum(run.count("idle_up") + run.count("idle_down") for run in runs) == 2
    for machine, run in enumerate(runs, 1):
        assert [name for name in run if "idle" not in name] == [
            name for name in steps(result, machine) if "idle" not in name]

    selected = count_tests(project.run(machine, "-L", "mine", "-E", "2") for machine in (1, 2, 3))
    assert selected == {"query1": 1, "query3": 1}


@pytest.mark.parametrize("seed, machines, n_new", [(0, 1, 0), (1, 2, 2), (26, 3, 4), (43, 2, 10)])
def test_under_any_stale_plan_each_test_runs_once_and_passes(project, seed, machines, n_new):
    project.configure(NESTED + TURNS)
    project.call("ctest", "--test-dir", "build")
    own = project.started()
    names = random.Random(seed).sample(own, len(own) - n_new)
    project.impose([*names, "gone", "lost; too"], machines)
    for words in "2 planned names are not in the build: ", "“gone”", "“lost; too”":
        assert words in project.notes
    runs = [project.run(machine + 1) for machine in range(machines)]
    assert count_tests(runs) == count_tests([own])
    assert "not in the build: gone" in project.output


@pytest.mark.parametrize("machines", [1, 2])
def test_fixtures_with_one_lock_take_turns_as_planned(project, machines):
    project.configure(TURNS)
    project.list()
    (project.cli.folder / "times.csv").write_text(
        "".join(f"{name},{30 if 'slow' in name else 1}\n" for name in TURN_NAMES))
    result = project.solve(machines, "--timings", "times.csv")
    assert "1 fixture shares a locked resource" in project.notes
    runs = [project.run(machine + 1) for machine in range(machines)]
    assert runs == [steps(result, machine + 1) for machine in range(machines)]
    assert TURN_NAMES in runs


def test_a_cleanup_that_cannot_wait_for_inner_fixtures_is_an_ordinary_test(project):
    project.configure("fixture(a a)\nfixture(b b FIXTURES_REQUIRED a)\n"
                      "user(late b b/b DEPENDS a_down)\n")
    project.list()
    project.solve(2)
    assert "Cleanups count as ordinary tests" in project.notes
    assert project.run(1) + project.run(2) == ["a_up", "b_up", "a_down", "late", "b_down"]


def test_the_projects_settings_give_the_same_verdicts(project):
    project.configure("""
set(DART_TESTING_TIMEOUT 1 CACHE STRING "")
include(CTest)
add_test(NAME hang COMMAND sleep 60)
add_test(NAME greeted COMMAND test -f greeting)
add_test(NAME ignored COMMAND false)
add_test(NAME exact COMMAND sh -c [[test "$#:$1:$2" = '2:a;b:${c}']] sh "a;b" [[${c}]])
file(WRITE ${CMAKE_BINARY_DIR}/CTestCustom.ctest
     "set(CTEST_CUSTOM_TESTS_IGNORE ignored)\nset(CTEST_CUSTOM_PRE_TEST [[touch greeting]])\n")
""")
    project.impose(["exact", "ignored", "greeted", "hang"], 1)
    for command in ["plan/1/run"], ["ctest", "--test-dir", "plan", "-j1"]:
        project.call(*command, status=8)
        assert project.started() == ["exact", "greeted", "hang"]
        assert "1 tests failed" in project.output and "hang (Timeout)" in project.output
        (project.root / "build/greeting").unlink()

    project.call("cmake", "-DDART_TESTING_TIMEOUT=77", "build")
    project.run(1, "-V", "-R", "exact")
    assert "computed to be: 77" in project.output


def test_the_folders_work_in_another_checkout(project):
    project.configure("add_test(NAME a COMMAND pwd)\nadd_test(NAME b COMMAND pwd)\n")
    project.impose("ab", 2)
    first, project.root = project.root, project.cli.folder / "else where"
    shutil.copytree(first / "plan", project.root / "plan")
    assert project.run(1, "-V") == ["a"] and f"using {first}/build" in project.output
    project.configure((first / "CMakeLists.txt").read_text().split(MACROS)[1])
    assert project.run(2, "-V") == ["b"] and str(first) not in project.output

    project.run(2, "-V", GROUNDWORK_CTEST_BUILD=str(first / "build"))
    assert f": {first}/build\n" in project.output
    project.run(2, status=1, GROUNDWORK_CTEST_BUILD=str(first))
    assert "GROUNDWORK_CTEST_BUILD" in project.output


def test_multi_config_builds_get_their_configuration(project):
    project.configure("add_test(NAME which COMMAND echo is $<CONFIG>)\n", "-GNinja Multi-Config")

    def tested(*arguments):
        project.run(1, "-V", *arguments)
        return re.search(r"^\d+: is (\w+)", project.output, re.M)[1]

    project.list("-C", "Release")
    project.cli("import", "tests.json", "-o", "saved.json")
    project.solve(1, source="saved.json")
    assert tested() == "Release" and "-C Release" in project.notes
    assert tested("-C", "Debug") == "Debug"
    project.solve(1, "--ctest-config", "RelWithDebInfo")
    assert tested() == "RelWithDebInfo"
    project.impose(["which"], 1)
    assert tested() == "Debug" and "--ctest-config chooses another" in project.notes
    assert "no configuration “Fast”" in project.cli(
        "solve", "saved.json", "--ctest-build", project.root / "build", "--ctest-out", "x",
        "--ctest-config", "Fast", status=2).stderr


def test_tests_that_are_found_only_as_ctest_starts(project):
    """By discover_tests() from CMake 4.4, and before that by a script, as GoogleTest's are."""
    project.configure("""
fixture(db db)
if(COMMAND discover_tests)
  discover_tests(COMMAND sh -c DISCOVERY_ARGS "echo 'a[1]' && echo b && echo c"
                 DISCOVERY_MATCH "^(.+)$" TEST_NAME [[\\1]] TEST_ARGS "test -d db"
                 TEST_PROPERTIES FIXTURES_REQUIRED db)
else()
  file(WRITE ${CMAKE_BINARY_DIR}/found.cmake [=[
foreach(name "a[1]" b c)
  add_test("${name}" test -d db)
  set_tests_properties("${name}" PROPERTIES FIXTURES_REQUIRED db)
endforeach()]=])
  set_property(DIRECTORY PROPERTY TEST_INCLUDE_FILES ${CMAKE_BINARY_DIR}/found.cmake)
endif()
""")
    project.impose(["c", "a[1]"], 2)
    assert "not in the build" not in project.notes
    assert [project.run(1), project.run(2)] == [["db_up", "c", "b", "db_down"],
                                                ["db_up", "a[1]", "db_down"]]


def test_an_empty_machine_passes_but_a_plan_that_matches_nothing_fails(project):
    project.configure("add_test(NAME a COMMAND true)\n")
    project.impose("a", 3)
    assert [project.run(machine) for machine in (1, 2, 3)] == [["a"], [], []]
    project.impose("xy", 2)
    assert not (project.root / "plan/3/run").exists()
    assert project.run(1, status=8) == [] and "matches no test" in project.output


def test_a_script_of_the_users_is_not_replaced(project):
    project.configure("add_test(NAME a COMMAND true)\n")
    project.list()
    (project.root / "plan/2").mkdir(parents=True)
    (project.root / "plan/2/run").write_text("mine")
    assert "of its own" in project.cli(
        "solve", "tests.json", "--machines", 2, "--ctest-build", project.root / "build",
        "--ctest-out", project.root / "plan", status=1).stderr
    assert [path.name for path in (project.root / "plan").rglob("*")] == ["2", "run"]
