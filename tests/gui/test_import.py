import json
import subprocess

from desktop import wait_for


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
    window.text("runs from 3.5 min to 7.5 min")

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
