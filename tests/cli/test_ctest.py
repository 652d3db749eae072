"""Round trips through the real cmake and ctest."""
import json
import re
import subprocess

import pytest

ODD = ["with space", 'say "hi"', "a[1]]", "b]=]", "semi;colon", "${HOME} #x", "back\\slash", "ünï"]
PROJECT = """
cmake_minimum_required(VERSION 3.21)
project(suite NONE)
enable_testing()
foreach(name idle big tidy_big query report small quick off twin)
  add_test(NAME ${name} COMMAND true)
endforeach()
set_tests_properties(idle PROPERTIES FIXTURES_SETUP Unused)
set_tests_properties(big PROPERTIES FIXTURES_SETUP Big FIXTURES_REQUIRED Small)
set_tests_properties(tidy_big PROPERTIES FIXTURES_CLEANUP Big)
set_tests_properties(query PROPERTIES FIXTURES_REQUIRED Big)
set_tests_properties(report PROPERTIES DEPENDS "twin;missing;off;query" COST 5)
set_tests_properties(small PROPERTIES FIXTURES_SETUP Small)
set_tests_properties(quick PROPERTIES FIXTURES_REQUIRED Small)
set_tests_properties(off PROPERTIES DISABLED ON)
add_subdirectory(odd)
"""
SECONDS = {"idle": 7, "big": 60, "tidy_big": 1, "query": 5, "report": 2, "small": 1, "quick": 1,
           "twin": 3, **{name: 20 - number for number, name in enumerate(ODD)}}


def run(*command, **more):
    return subprocess.run(*command, check=True, capture_output=True, encoding="utf-8",
                          **more).stdout


def started(output):
    return [name for name in re.findall(r"^ +Start +\d+: (.*)$", output, re.M) if name != "off"]


@pytest.fixture
def build(cli):
    source, folder = cli.folder / "source", cli.folder / "the build"
    (source / "odd").mkdir(parents=True)
    (source / "CMakeLists.txt").write_text(PROJECT)
    (source / "odd" / "CMakeLists.txt").write_text(
        "".join(f"add_test(NAME [==[{name}]==] COMMAND true)\n" for name in ODD), encoding="utf-8")
    run(["cmake", "-S", source, "-B", folder])
    (cli.folder / "tests.json").write_text(run(["ctest", "--show-only=json-v1"], cwd=folder),
                                           encoding="utf-8")
    campaign = {"tests": [{"name": name, "duration": time} for name, time in SECONDS.items()]}
    (cli.folder / "times.json").write_text(json.dumps(campaign))
    return folder


def hand_back(cli, build, timings="times.json"):
    done = cli("solve", "tests.json", "--timings", timings, "--ctest-build", build.name,
               "--ctest-out", "it's ordered", "--json")
    command = re.search("order with: (.*)", done.stderr)[1]
    return json.loads(done.stdout), started(run(command, shell=True)), done.stderr


def test_import(cli, build):
    done = cli("import", "tests.json")
    campaign = json.loads(done.stdout)
    tests = {test["name"]: test for test in campaign["tests"]}
    assert {setup["name"] for setup in campaign["setups"]} == {"idle", "big", "small"}
    assert tests.keys() == {"tidy_big", "query", "report", "quick", "twin", *ODD}
    assert tests["tidy_big"]["weight"] == 0
    assert tests["report"]["requires"] == ["query", "twin"]
    assert "1 disabled test was left out" in done.stderr
    assert "16 durations had to be assumed" in done.stderr


def test_ctest_runs_our_order(cli, build):
    result, ran, _ = hand_back(cli, build)
    assert ran == [slot["name"] for slot in result["schedule"]] + ["idle"]
    assert ran[:3] == ["small", "quick", "twin"]
    assert result["objective"] < result["listed_objective"]


def test_recorded_timings_match_every_name(cli, build):
    run(["ctest", "-j1", "--output-junit", cli.folder / "times.xml"], cwd=build)
    result, ran, notes = hand_back(cli, build, "times.xml")
    assert "16 durations were taken from times.xml" in notes and "assumed" not in notes
    assert ran == [slot["name"] for slot in result["schedule"]] + ["idle"]


def test_the_comparison_is_with_the_order_that_ctest_takes(cli, build):
    own = started(run(["ctest", "-j1"], cwd=build))
    listed = cli.json("solve", "tests.json", "--method", "listed")["order"]
    assert listed == [name for name in own if name not in ("idle", "big", "small")]

    waits = [sum(SECONDS[each] for each in own[:own.index(name) + 1])
             for name in listed if name != "tidy_big"]
    assert (f"In CTest’s own order, results arrive after {sum(waits) / len(waits):.0f} s"
            in cli("solve", "tests.json", "--timings", "times.json").stdout)


def test_missing_timings_take_the_median(cli, build):
    done = cli("import", "tests.json", "--timings", "-", stdin="big,9\nquery,4\nquick,1\n")
    assert "13 durations had to be assumed: each is the median, 4 s." in done.stderr
    assert {"name": "twin", "duration": 4, "assumed": True} in json.loads(done.stdout)["tests"]


def test_new_tests_run_last_and_custom_settings_hold(cli, build):
    with open(build / "CTestTestfile.cmake", "a") as listing:
        listing.write("add_test(new true)\nset_tests_properties(new PROPERTIES COST 900)\n")
    (build / "CTestCustom.cmake").write_text("set(CTEST_CUSTOM_TESTS_IGNORE quick)\n")
    _, ran, _ = hand_back(cli, build)
    assert ran[-2:] == ["new", "idle"] and "quick" not in ran
    (build / "CTestCustom.cmake").unlink()
    assert "quick" in hand_back(cli, build)[1]


def test_tests_of_one_name_stay_together(cli, build):
    with open(build / "CTestTestfile.cmake", "a") as listing:
        listing.write("add_test(quick true)\n")
    (cli.folder / "tests.json").write_text(run(["ctest", "--show-only=json-v1"], cwd=build),
                                           encoding="utf-8")
    _, ran, notes = hand_back(cli, build)
    assert ran[:3] == ["small", "quick", "quick"] and "repeats the name" in notes


def test_wrong_folders_are_refused(cli, build):
    before = (build / "CTestTestfile.cmake").read_bytes()
    for folders, message in [((build, build), "has CTest files of its own"),
                             (("source", "out"), "not a build folder")]:
        assert message in cli("solve", "tests.json", "--ctest-build", folders[0], "--ctest-out",
                              folders[1], status=1).stderr
    assert "go together" in cli("solve", "tests.json", "--ctest-out", "out", status=2).stderr
    assert (build / "CTestTestfile.cmake").read_bytes() == before
    assert not (cli.folder / "out").exists()
