"""Transient setups, cleanups, assumed durations and units on the Plan page."""
import json

import pytest
from desktop import wait_for


@pytest.fixture
def lab(tmp_path):
    path = tmp_path / "lab.json"
    path.write_text(json.dumps({
        "format": "groundwork-campaign", "version": 1, "unit": "min",
        "setups": [{"name": "Image", "duration": 20}, {"name": "Account", "duration": 2}],
        "tests": [{"name": "Boot", "duration": 1, "assumed": True, "requires": ["Image"]},
                  {"name": "Sync", "duration": 1, "assumed": True, "requires": ["Account"]},
                  {"name": "Wipe", "duration": 1, "assumed": True},
                  {"name": "Sign out", "duration": 3}]}))
    return path


def saved(window, path):
    window.save()
    campaign = json.loads(path.read_text())
    return {each["name"]: each for each in campaign["setups"] + campaign["tests"]}


def test_the_inspector_and_the_table_make_transient_setups_and_cleanups(launch, lab):
    window = launch(lab)
    window.press("Image", ["list item"])  # the first of the setups to speed up
    window.press("Transient", ["check box"])
    window.search("Wipe")
    window.press("Add Setup to Clean Up")
    window.find("Name of the Setup")
    window.type("ima\n")
    window.find("Cleanup")
    items = saved(window, lab)
    assert items["Image"]["transient"]
    assert (items["Wipe"]["undoes"], items["Wipe"]["weight"]) == (["Image"], 0)

    window.keys("ctrl+3", "Down", "F2", "Tab", "Tab", "Tab", "Tab")
    window.type("Account\n")
    window.keys("Escape")
    boxes = wait_for(lambda: [each for each in window.widgets(skip=())
                              if each.getRoleName() == "check box"][1:2])
    left, top, width, height = window.box(boxes[0])
    window.click(left + width / 2, top + height / 2)
    window.keys("ctrl+3", "Home", "Menu")
    window.find("Make Lasting")
    window.keys("Down", "Down", "Down", "Return")
    items = saved(window, lab)
    assert items["Sign out"]["undoes"] == ["Account"]
    assert [name for name in items if items[name].get("transient")] == ["Account"]


def test_assumed_durations_are_found_filled_in_and_converted(launch, lab):
    window = launch(lab)
    window.text("3 durations are assumed")
    window.press("Fill In")
    window.text("1 of 3")
    window.keys("F2", "Tab")
    window.type("1")  # the same number, but now a known one
    window.keys("Down")
    window.type("90 s\n")
    window.keys("Escape", "Escape")
    window.text("1 duration is assumed")
    window.search("Wipe")
    window.press("Confirm")
    assert not any("assumed" in each for each in saved(window, lab).values())

    window.keys("Escape")
    window.press("Unit of the Durations")
    window.keys("Home", "Down", "Return")
    window.text("Converted, 20 min becomes 1,200 s")
    window.keys("alt+o")
    window.wait_for_title("•")
    window.keys("ctrl+t")
    window.type("Named\t5\n")
    window.text("In the best order it starts")
    window.keys("ctrl+z")
    assert {name: each["duration"] for name, each in saved(window, lab).items()} == {
        "Image": 1200, "Account": 120, "Boot": 60, "Sync": 90, "Wipe": 60, "Sign out": 180}
