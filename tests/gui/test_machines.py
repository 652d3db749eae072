"""Schedules on several machines: the strip, the Solve and Race pages, and what they export."""
import csv
import json
import subprocess

import pytest
from desktop import wait_for, xdotool

# On two machines each pair keeps to its own setup, and the run ends after 10 + 5 + 5 minutes.
PAIRS = {
    "format": "groundwork-campaign", "version": 2, "name": "Pairs", "unit": "min", "machines": 2,
    "setups": [{"name": "red", "duration": 10}, {"name": "blue", "duration": 10}],
    "tests": [{"name": f"{colour} {number}", "duration": 5, "requires": [colour]}
              for number in (1, 2) for colour in ("red", "blue")]}


@pytest.fixture
def pairs(tmp_path):
    (tmp_path / "pairs.json").write_text(json.dumps(PAIRS))
    return tmp_path / "pairs.json"


def point(window, across, down):
    left, top, width, height = window.box("Gantt Chart")
    return left + width * across, top + height * down


def copied_names(window):
    """Presses the table's button by its action, since a popover has coordinates of its own."""
    def look():
        done = subprocess.run(["xclip", "-o", "-selection", "clipboard"], capture_output=True,
                              text=True)
        return done.stdout.splitlines() != ["old"] and done.stdout.splitlines()

    subprocess.run(["xclip", "-selection", "clipboard"], input=b"old", check=True,
                   stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    wait_for(lambda: subprocess.getoutput("xclip -o -selection clipboard") == "old")
    window.find("Copy Test Names", ["push button"], sensitive=True).queryAction().doAction(0)
    return wait_for(look, "the clipboard")


def test_machines_and_goal_are_edits_of_the_campaign(launch, pairs):
    window = launch(pairs)
    window.text("On 2 machines the run ends after 20 min")
    left, top, _, height = window.box(window.find("Machines", ["spin button"]))
    window.click(left + 20, top + height / 2)
    window.keys("Up", "Up")
    window.text("On 4 machines the run ends after 15 min")
    window.keys("ctrl+z")
    window.text("On 3 machines")

    window.keys("Tab", "space")
    window.text("Early Results")
    window.keys("Up", "Return")
    window.text("On 3 machines results arrive after")
    window.save()
    assert json.loads(pairs.read_text()).items() >= {"machines": 3, "goal": "results"}.items()

    window.press("Undo")
    window.text("On 3 machines the run ends")
    window.click(left + 20, top + height / 2)
    window.keys("ctrl+a")
    window.type("1")
    window.save()  # takes what is typed, with no Enter
    assert json.loads(pairs.read_text()).get("machines", 1) == 1


def test_moving_a_test_to_another_machine_shows_the_cost(launch, pairs, tmp_path):
    window = launch(pairs)
    window.text("Proved optimal.")
    window.drag(point(window, 0.9, 0.6), point(window, 0.97, 0.15))
    window.text("the run ends after 35 min, 75% later than the best (20 min)")
    window.text("1 test is on another machine. Repeated setups take 10 min more.")
    window.export(tmp_path / "own.csv")
    rows = list(csv.DictReader((tmp_path / "own.csv").open(encoding="utf-8-sig")))
    assert [row["machine"] for row in rows] == ["1"] * 5 + ["2"] * 2
    window.press("Back to the Best Order")
    window.text("Proved optimal.")

    window.keys("ctrl+f", "Escape")
    window.tab_to("Gantt Chart")
    window.keys("Up", "End", "alt+Down")
    window.text("the run ends after 35 min")
    window.keys("alt+Up")
    window.text("the run ends after 20 min, as soon as in the best")
    assert "•" not in window.title()


def test_the_strip_lists_a_machine_and_can_be_resized(launch, pairs):
    window = launch(pairs)
    window.text("Proved optimal.")
    window.click(*point(window, 0.03, 0.6))
    window.text("2 tests, 1 setup · ends after 20 min")
    assert window.find("Machine", ["spin button"]).queryValue().currentValue == 2
    second = copied_names(window)
    window.keys("Escape", "ctrl+m")
    window.find("Machine", ["spin button"])
    window.keys("Down")
    wait_for(lambda: window.find("Machine", ["spin button"]).queryValue().currentValue == 1)
    first = copied_names(window)
    assert sorted(map(sorted, [first, second])) == [["blue 1", "blue 2"], ["red 1", "red 2"]]
    window.find("Select These Tests", ["push button"]).queryAction().doAction(0)
    window.text("2 Items")
    window.keys("Escape")

    before = window.box("Gantt Chart")[3]
    left, top, width, _ = window.box("Schedule Strip")
    window.drag((left + width / 2, top - 1), (left + width / 2, top - 101))
    wait_for(lambda: window.box("Gantt Chart")[3] > before + 80, "the strip to grow")
    xdotool("mousemove", 0, 0)
    window.keys("F8", "Page_Down", "Return")
    wait_for(lambda: window.box("Gantt Chart")[3] < before + 80, "the strip to shrink")


def test_a_method_of_the_paper_is_offered_one_machine(launch, pairs, tmp_path):
    window = launch(pairs, settings={"method": "bb-dfs"})
    window.text("Proved optimal.")
    window.keys("alt+2")
    window.text("cannot plan several machines")
    window.press("Run on One Machine with Lasting Setups")
    window.text("This result is for one machine with lasting setups")
    window.text("Total 110 · bound 110")  # 15 + 20 + 35 + 40
    window.export(tmp_path / "narrow.pdf")
    sheet = subprocess.check_output(["pdftotext", tmp_path / "narrow.pdf", "-"], text=True)
    assert "Pairs, on one machine with lasting setups" in sheet

    window.keys("alt+3")
    window.press("Race on One Machine")
    window.text("This race is on one machine with lasting setups")
    window.text("first: 110")
    assert "•" not in window.title()


def test_solve_and_export_a_run_sheet(launch, pairs, tmp_path):
    window = launch(pairs, settings={"export-format": "pdf", "export-paper": 1})
    window.text("Proved optimal.")
    window.keys("alt+2")
    window.text("End 20 min · bound 20 min")
    window.click(*point(window, 0.03, 0.6))
    wait_for(lambda: window.find("Machine", ["spin button"]).queryValue().currentValue == 2)

    window.export(tmp_path / "sheet.pdf")
    assert "(letter)" in subprocess.check_output(["pdfinfo", tmp_path / "sheet.pdf"], text=True)
    pages = subprocess.check_output(["pdftotext", "-layout", tmp_path / "sheet.pdf", "-"],
                                    text=True).split("\f")[:-1]
    assert [page.split("\n")[0].strip() for page in pages] == ["Pairs", "Machine 1", "Machine 2"]
