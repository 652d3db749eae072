import csv
import json

from desktop import wait_for
from PIL import Image


def test_open_solve_and_export(launch, cli, examples, tmp_path):
    campaign = examples / "mobile-release.json"
    best = cli.json("solve", campaign)
    window = launch()
    window.press("Open…")
    window.choose_file("Open Campaign", campaign)
    window.wait_for_title("mobile-release.json")
    window.press("Solve", ["page tab"])
    window.text(f"Total {best['objective']:,} · bound {best['objective']:,}")
    window.text("Proved optimal.")

    window.export(tmp_path / "out.csv")
    rows = list(csv.DictReader((tmp_path / "out.csv").open(encoding="utf-8-sig")))
    tests = [row for row in rows if row["kind"] == "test"]
    assert sum(float(row["weight"]) * float(row["end"]) for row in tests) == best["objective"]

    window.export(tmp_path / "out.png")
    picture = Image.open(tmp_path / "out.png")
    assert picture.mode == "RGB" and picture.width == 1400
    assert len(picture.getcolors(1 << 24)) > 50


def test_stop_keeps_the_best_schedule_and_closing_in_mid_run_is_clean(launch, cli, tmp_path):
    cli("generate", "--tests", 400, "--setups", 300, "--density", 0.1, "-o", "hard.json")
    window = launch("hard.json", settings={"time-limit": 100000.0})
    window.keys("alt+2")
    window.text("sooner than in the listed order")
    window.press("Stop")
    window.text("Stopped early.")

    window.export(tmp_path / "stopped.json")
    result = json.loads((tmp_path / "stopped.json").read_text())
    assert (result["status"], result["stopped_by"]) == ("feasible", "user")
    assert len(result["order"]) == 400
    assert result["lower_bound"] < result["objective"] < result["listed_objective"]

    window.press("Solve")
    window.text("2. Automatic")
    window.find("Stop", sensitive=True)
    window.keys("ctrl+w")
    window.wait_for_exit()


def test_a_failed_open_leaves_the_campaign_alone(launch, examples, tmp_path):
    (tmp_path / "bad.json").write_text('{"tests": [{"name": "R&D <1>", "duration": -1}]}')
    window = launch(examples / "five-tests.json")
    window.wait_for_title("five-tests.json")
    window.keys("ctrl+o")
    window.choose_file("Open Campaign", tmp_path / "bad.json")
    message = window.text("must not be negative")
    assert "bad.json: line 1, column 44" in message and "R&D <1>" in message
    window.keys("Escape")
    window.wait_for_title("five-tests.json")
    window.text("5 tests, 4 setups")


def test_an_edit_marks_the_result_stale_until_it_is_undone(launch, examples):
    window = launch(examples / "five-tests.json")
    window.text("Proved optimal.")
    window.keys("alt+2")
    window.text("1. Automatic")
    window.keys("alt+1", "ctrl+t", "Return", "alt+2")
    window.text("This result is stale")
    window.keys("ctrl+z")
    wait_for(lambda: not any("stale" in each.name for each in window.widgets()))
