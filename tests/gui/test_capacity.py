import json

from desktop import wait_for, xdotool
from PIL import Image

HINT = "Choose a point or a row"


def open_capacity(launch, name):
    window = launch(name)
    window.wait_for_title(name)
    window.press("Capacity", ["page tab"])
    return window


def test_deadline_choice_export_and_stale_mark(launch, tmp_path):
    campaign = tmp_path / "suite.json"
    campaign.write_text(json.dumps({
        "unit": "min", "setups": [{"name": "R&D <db>", "duration": 30}],
        "tests": [{"name": f"t{i}", "duration": 4, "requires": ["R&D <db>"]} for i in range(6)]}))
    window = open_capacity(launch, campaign.name)
    window.text(HINT)
    window.text("Little is gained past 6 machines")
    window.text("the setup “R&D <db>”")
    assert window.box(window.find("suite.json", ["label"]))[2] > 60

    window.keys("alt+d")
    window.type("soon\n")
    window.text("“soon” is not a time")
    window.keys("ctrl+a")
    window.type("40")
    window.text("3 machines meet the deadline of 40 min")
    window.text("Fewer are proved impossible.")

    window.tab_to("Capacity Plot")
    window.keys("Right", "Right", "Right", "Left")
    window.text("Set to 3 machines")
    window.keys("Tab", "End")
    window.text("Set to 6 machines")
    window.keys("ctrl+z")
    window.save()
    assert json.loads(campaign.read_text())["machines"] == 3

    left, top, width, height = window.box("Capacity Plot")
    window.click(left + width * 0.375, top + height / 2)
    window.text("Set to 5 machines")
    window.save()
    assert json.loads(campaign.read_text())["machines"] == 5
    assert not any("stale" in each.name for each in window.widgets())

    window.export(tmp_path / "out.json", "win.export-capacity")
    assert json.loads((tmp_path / "out.json").read_text())["deadline"]["machines"] == 3
    window.export(tmp_path / "out.png", "win.export-capacity")
    assert Image.open(tmp_path / "out.png").width == 1400

    window.keys("alt+1", "ctrl+t", "Return", "alt+4")
    window.text("These figures are stale")
    window.press("Undo")
    wait_for(lambda: not any("stale" in each.name for each in window.widgets()))
    window.press("Redo")
    window.press("Plan Again")
    wait_for(lambda: not any("stale" in each.name for each in window.widgets()))
    window.text("meet the deadline of 40 min")


def test_stop_keeps_the_rows_and_closing_in_mid_survey_is_clean(launch, cli, tmp_path):
    cli("generate", "--tests", 400, "--setups", 300, "--density", 0.1, "-o", "hard.json")
    window = open_capacity(launch, "hard.json")
    window.press("Range and Time Limit")
    window.find("Time Limit (s)", ["spin button"]).queryValue().currentValue = 100000
    window.find("Every Count up To", ["spin button"]).queryValue().currentValue = 20
    window.keys("Escape")
    xdotool("mousemove_relative", 0, 200)  # after a popover, GTK misses a jump onto a button
    window.text("Planning")
    window.press("Stop")
    window.text("Stopped early.")
    window.export(tmp_path / "out.json", "win.export-capacity")
    answer = json.loads((tmp_path / "out.json").read_text())
    assert answer["stopped_by"] == "user" and answer["rows"][0]["machines"] == 1

    window.keys("F5")
    window.text("Planning")
    window.keys("ctrl+period")
    window.press("Search More")
    window.find("Stop", sensitive=True)
    window.keys("ctrl+w")
    window.wait_for_exit()
