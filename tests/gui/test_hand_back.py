"""The commands that the Export menu shows, copied and given to the real runners."""
import json
import os
import shlex
import subprocess
import sys

from desktop import ROOT, wait_for

DETAILS = "Details for the Test Runner"


def write_campaign(path, names):
    path.write_text(json.dumps({"machines": 2, "tests": [
        {"name": name, "duration": 9 - number} for number, name in enumerate(names)]}))


def copy(window, caption, expected):
    window.press(f"Copy: {caption}")

    def pasted():
        text = subprocess.run(["xclip", "-o", "-selection", "clipboard"], capture_output=True,
                              text=True).stdout
        return expected in text and text
    return wait_for(pasted, "the clipboard")


def test_pytest_runs_the_shards_of_the_window(launch, tmp_path):
    (tmp_path / "test_m.py").write_text("def test_a(): pass\ndef test_b(): pass\n")
    write_campaign(tmp_path / "c.json", ["test_m.py::test_a", "test_m.py::test_b"])
    window = launch("c.json")
    window.keys("alt+2")
    window.text("bound 9")
    window.activate("win.export-pytest")
    window.choose_file("Export Plan for pytest", tmp_path / "R&D's plan.json")
    window.wait_for_title("Run the Plan with pytest")
    assert window.text("plan.json' -n").endswith(" -n 2")

    passed = []
    for machine in 1, 2:
        command = copy(window, f"Machine {machine} of 2", f"machine={machine}")
        output = subprocess.check_output(
            [sys.executable, "-B", "-m", *shlex.split(command), "-p", "pytest_groundwork", "-rp"],
            cwd=tmp_path, text=True, env={**os.environ, "PYTHONPATH": str(ROOT / "data/pytest")})
        passed.append([line[-1] for line in output.splitlines() if line.startswith("PASSED")])
    assert sorted(passed) == [["a"], ["b"]]


def test_ctest_gets_real_paths_from_behind_the_document_portal(launch, tmp_path):
    """Links stand in for the portal's mount. It tells the real path of the build alone."""
    build, plan, portal = tmp_path / "bühne", tmp_path / "plan", tmp_path / "run/doc"
    for folder in build, plan, portal:
        folder.mkdir(parents=True)
    (portal / "b").symlink_to(build)
    (portal / "p").symlink_to(plan)
    os.setxattr(build, "user.document-portal.host-path", bytes(build))
    (build / "CMakeCache.txt").write_text("\nCMAKE_GENERATOR:INTERNAL=Ninja Multi-Config\n"
                                          "CMAKE_CONFIGURATION_TYPES:STRING=Fast;Safe\n")
    (build / "CTestTestfile.cmake").write_text(
        "add_test(a echo is ${CTEST_CONFIGURATION_TYPE})\nadd_test(b true)\n")
    write_campaign(tmp_path / "c.json", ["a", "b", "R&D <1>"])

    window = launch("c.json", env={"XDG_RUNTIME_DIR": str(portal.parent)})
    window.keys("alt+2")
    window.text("bound 15")
    window.activate("win.export-ctest")
    window.choose_file("Step 1 of 2: Choose the CMake Build Folder", portal / "b")
    window.choose_file("Step 2 of 2: Choose an Empty Folder for the Order", portal / "p")
    window.wait_for_title(DETAILS)
    window.text("Configuration to test")
    assert "Build folder" not in [each.name for each in window.widgets()]
    window.type(f"{plan}\n")
    window.text("1 planned name is not in the build: “R&D <1>”")

    commands = [copy(window, f"Machine {machine} of 2", f"/{machine}/run") for machine in (1, 2)]
    assert commands == [f"{plan}/1/run", f"{plan}/2/run"]
    assert not [path for path in plan.rglob("*") if path.is_file()
                and str(portal) in path.read_text()]
    output = "".join(subprocess.check_output([each, "-V"], text=True) for each in commands)
    assert "is Fast" in output and output.count("Passed") == 2
