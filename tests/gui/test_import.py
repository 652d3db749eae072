import json
import os
import subprocess

import pytest
from desktop import wait_for
from workbooks import xlsx


def pick(window, row, steps):
    """Chooses the entry of a combo row that is so many steps below the first."""
    left, top, _, height = window.box(window.find(row, ["combo box"]))
    window.click(left + 20, top + height / 2)
    window.keys("Home", *["Down"] * steps, "Return")


def saved_tests(window, path):
    window.press("Import")
    window.wait_for_title("•")
    window.save(path)
    return json.loads(path.read_text())["tests"]


def test_the_reading_of_a_workbook_is_corrected_in_the_preview(launch, tmp_path):
    (tmp_path / "plan.xlsx").write_bytes(xlsx({
        "Old": [["name", "time (min)"], ["obsolete", 1]],
        "New": [["Release", "four", "of", "May", "draft"], ["Was <b>", "Aufwand", "Rang"],
                ["print", "1:30", 1], ["scan", "offen", 2]]}))
    window = launch("plan.xlsx")
    window.find("obsolete")
    pick(window, "Sheet", 1)
    window.text("no heading says which column holds the names")
    pick(window, "Header Row", 2)
    pick(window, "Column A, “Was <b>”", 0)
    window.text("2 durations had to be assumed")
    pick(window, "Column C, “Rang”", 2)
    window.press("Smallest Number First", ["check box"])
    window.text("a smaller number runs sooner")
    pick(window, "Column B, “Aufwand”", 1)
    window.text("row 3, column B: “1:30” could be")
    pick(window, "Times Such as 1:30", 1)
    window.find("≈ 1 min 30 s")
    assert saved_tests(window, tmp_path / "plan.json") == [
        {"name": "print", "duration": 90, "weight": 2},
        {"name": "scan", "duration": 90, "assumed": True}]


def test_a_folder_of_reports_is_gathered_weighed_and_read_again(launch, tmp_path):
    (tmp_path / "runs").mkdir()
    for run, seconds in enumerate((1, 2, 9)):
        (tmp_path / f"runs/{run}.xml").write_text(
            f'<testsuite><testcase classname="Cart" name="adds" time="{seconds}"><failure/>'
            '</testcase><testcase classname="Cart" name="sums" time="4"/></testsuite>')
    window = launch()
    window.activate("win.open-reports")
    window.choose_file("Choose a Folder of Reports", tmp_path / "runs")
    window.find("Cart.adds")
    pick(window, "One Item for Each", 1)
    window.find("6 s")
    assert saved_tests(window,
                       tmp_path / "a.json") == [{"name": "Cart", "duration": 6, "weight": 2}]

    window.activate("win.update-from-folder")
    window.choose_file("Choose a Folder of Reports", tmp_path / "runs")
    window.wait_for_title("Update Durations")
    window.press("Weigh by Failures", ["check box"])
    window.find("0.875")
    window.press("Import")
    window.wait_for_title("•")
    window.save()
    assert json.loads((tmp_path / "a.json").read_text())["tests"][0]["weight"] == 0.875


def test_a_long_read_shows_its_progress_and_stops(launch, tmp_path):
    """The second report is a pipe, so the read stays half done for as long as the test likes."""
    (tmp_path / "1.xml").write_text('<testsuite><testcase name="a" time="1"/></testsuite>')
    os.mkfifo(tmp_path / "2.xml")
    window = launch()
    window.find("New Campaign")
    with window.dropping(tmp_path / "1.xml", tmp_path / "2.xml"):
        assert window.find("Progress").queryValue().currentValue == 0.5
    window.wait_for_title("Groundwork")
    with open(tmp_path / "2.xml", "wb", buffering=0) as pipe:
        window.press("Stop")
        with pytest.raises(BrokenPipeError):
            wait_for(lambda: not pipe.write(b" "), "the reader to give up")
    assert "Import" not in window.title()


def test_a_table_is_previewed_pasted_into_timed_and_written_back(launch, tmp_path):
    (tmp_path / "suite.csv").write_bytes(
        "Task;Kind;Time (min);Priority;Needs\r\nBühne;setup;2,5;;\r\nlogin;test;1;3;Bühne\r\n"
        .encode("cp1252"))
    window = launch("suite.csv")
    for understood in ("Windows-1252", "Semicolon", "2.5 min"):
        window.text(understood)
    window.press("Import")
    window.wait_for_title("• suite")
    window.text("Results arrive after 3.5 min")

    subprocess.run(["xclip", "-selection", "clipboard"], check=True, stdout=subprocess.DEVNULL,
                   stderr=subprocess.DEVNULL,
                   input="name\tduration\trequires\nlogout\t4\tBühne\n".encode())
    window.keys("ctrl+v")
    window.wait_for_title("Paste Cells")
    window.press("Import")
    window.text("starts after 3.5 min")

    (tmp_path / "report.xml").write_text(
        '<testsuite><testcase name="login" time="120"/></testsuite>')
    window.activate("win.update-durations")
    window.choose_file("Choose Timings", tmp_path / "report.xml")
    window.text("Durations Updated")
    window.keys("Escape")
    window.export(tmp_path / "back.csv", "win.export-list")
    assert (tmp_path / "back.csv").read_text("utf-8-sig").splitlines()[1:] == [
        "Bühne,setup,2.5,,", "login,test,2,3,Bühne", "logout,test,4,1,Bühne"]


def test_ctest_runs_the_order_that_the_window_hands_back(launch, tmp_path):
    (tmp_path / "build").mkdir()
    (tmp_path / "order").mkdir()
    (tmp_path / "build/CTestTestfile.cmake").write_text(
        "add_test(slow true)\nadd_test(quick true)\n")
    (tmp_path / "listing.json").write_bytes(
        subprocess.check_output(["ctest", "--show-only=json-v1"], cwd=tmp_path / "build"))
    (tmp_path / "report.xml").write_text(
        '<testsuite><testcase name="slow" time="9"/><testcase name="quick" time="1"/></testsuite>')

    window = launch("listing.json")
    window.text("2 durations had to be assumed")
    window.press("Choose…")
    window.choose_file("Choose Timings", tmp_path / "report.xml")
    window.find("9 s")
    window.press("Import")
    window.text("own order, results arrive after 9.5 s")

    window.activate("win.export-ctest")
    window.choose_file("Step 1 of 2: Choose the CMake Build Folder", tmp_path / "build")
    window.choose_file("Step 2 of 2: Choose an Empty Folder for the Order", tmp_path / "order")
    ran = subprocess.check_output(window.text("ctest --test-dir"), shell=True, text=True)
    assert ran.index("quick") < ran.index("slow")
    window.keys("Escape")
    window.export(tmp_path / "order.json")
    assert wait_for(lambda: json.loads((tmp_path / "order.json").read_text()))["order"] == [
        "quick", "slow"]
    window.keys("ctrl+t", "Return")
    wait_for(lambda: not any("own order, results" in each.name for each in window.widgets()))
