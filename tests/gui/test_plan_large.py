"""Reading a large campaign on the Plan page: folds, focus, filter, and where the time goes."""
import json

import charts
import pytest
from desktop import wait_for


@pytest.fixture
def suite(tmp_path):
    """Three files of two classes of 20 tests. A class needs five fixtures, and they a module."""
    setups, tests = [], []
    for file in "abc":
        setups.append({"name": f"module {file}", "duration": 90 if file == "b" else 1})
        for group in "XY":
            fixtures = [f"data {file}{group}[{i}]" for i in range(5)]
            setups += [{"name": name, "duration": 60 if "cY" in name else 1,
                        "requires": [f"module {file}"]} for name in fixtures]
            tests += [{"name": f"tests/{file}.py::{group}::t{i:02}", "duration": 1,
                       "requires": fixtures[:2] if i == 0 else fixtures} for i in range(20)]
    path = tmp_path / "suite.json"
    path.write_text(json.dumps({"format": "groundwork-campaign", "version": 1, "unit": "s",
                                "setups": setups, "tests": tests}))
    return path


def table_names(window):
    return {each.name for each in window.widgets(skip=())
            if each.getRoleName() == "label" and each.name.startswith("tests/")}


def test_groups_open_in_place_and_follow_edits(launch, suite):
    window = launch(suite)
    _, tests = charts.rows(window, 3, 3)
    window.click(*tests[1])
    window.text("40 tests, 40 s in all")
    window.click(*tests[1], repeat=2)
    charts.rows(window, 3, 4)  # the heading of an open group is grey
    window.keys("Down", "minus")
    charts.rows(window, 3, 3)
    window.keys("Left", "space")
    charts.rows(window, 7, 3)
    window.keys("ctrl+k", "Escape")
    charts.rows(window, 3, 3)

    window.keys("ctrl+shift+k")
    window.find("By Needs")
    window.keys("e")
    wait_for(lambda: len(charts.rows(window)[1]) > 3)
    window.keys("ctrl+shift+k")
    window.find("By Name")
    window.keys("n")
    charts.rows(window, 3, 3)

    window.keys("ctrl+t")
    window.type("tests/a.py::new\t7\n")
    window.keys("Escape")
    _, tests = charts.rows(window, 3, 3)
    window.click(*tests[0])
    window.text("41 tests, 47 s in all")

    window.keys("ctrl+2", "Down", "space", "Down")
    window.text("20 tests, 20 s in all")
    window.keys("ctrl+shift+k")
    window.find("Unfolded")
    window.keys("u")
    window.find("Tidy", sensitive=True)


def test_focus_filter_and_what_to_speed_up(launch, suite):
    window = launch(suite)
    window.press("data cY[…]", ["list item"])
    # 30 s less for 20 of the 120 tests twice, and for 19 of them three times.
    window.text("5 setups, 5 min in all. Halving them all brings results 24.2 s sooner")
    window.keys("Escape")
    window.press("module b", ["list item"])
    window.text("Each second cut here")

    window.search("b.py::Y::t00")
    window.text("3 setups, 1 min 32 s in all")
    charts.rows(window, 5, 4)  # the test and its two fixtures peek out of their groups
    window.keys("ctrl+shift+f")
    charts.rows(window, 3, 1)
    window.keys("Escape")
    charts.rows(window, 5, 4)
    window.press("Focus")
    window.keys("ctrl+3")
    wait_for(lambda: table_names(window) == {"tests/b.py::Y::t00"})

    window.keys("Escape", "ctrl+f", "alt+f")
    window.type("X::t19")
    window.text("3 matches")
    wait_for(lambda: table_names(window) == {f"tests/{file}.py::X::t19" for file in "abc"})
    window.keys("ctrl+1", "Escape", "Escape")
    charts.rows(window, 3, 3)
