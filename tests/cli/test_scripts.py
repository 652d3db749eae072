"""The scripts of build-aux, with stand-ins for the tools that would change the machine."""
import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture
def run(tmp_path):
    """Runs a copy of build-aux/run with no tools but those given, as name: script."""
    shutil.copytree(ROOT / "build-aux", tmp_path / "build-aux")
    path = tmp_path / "bin"
    path.mkdir()
    for name in ("dirname", "env", "grep", "paste"):
        (path / name).symlink_to(shutil.which(name))

    def put(file, script):
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(f"#!/bin/sh\n{script or f'echo {file.name} $*'}\n")
        file.chmod(0o755)

    def start(tools, *arguments, **env):
        for name, script in tools.items():
            put(path / name, script)
        for program in ("app/groundwork", "cli/groundwork-cli"):
            put(tmp_path / "_build/src" / program, "")
        return subprocess.run([tmp_path / "build-aux/run", *arguments], capture_output=True,
                              text=True, env={"PATH": str(path), **env})
    return start


def debian(user, **more):
    return {"apt-get": "", "meson": "", "ninja": "", "id": f"echo {user}",
            "dpkg-query": "echo installed gcc; echo config-files meson", **more}


@pytest.mark.parametrize("user", [0, 1000])
def test_run_installs_only_what_running_lacks(run, user):
    done = run(debian(user, sudo='echo by sudo; "$@"'), "a file", DISPLAY=":9")
    (installed,) = (line.split() for line in done.stderr.splitlines() if " install " in line)
    assert {"meson", "libgtk-4-dev"} <= set(installed) and not {"gcc", "xvfb"} & set(installed)
    assert "Installing the missing packages" in done.stderr
    assert ("by sudo" in done.stderr) == (user != 0)
    assert (done.returncode, done.stdout) == (0, "groundwork a file\n")


def test_run_without_sudo_says_what_to_ask_for(run):
    done = run(debian(1000))
    assert done.returncode == 1 and "As root, run: apt-get install libc6-dev meson" in done.stderr


def test_run_elsewhere_lists_what_to_install(run):
    done = run({})
    assert done.returncode != 0 and "GTK 4.8" in done.stderr and "libglpk-dev" in done.stderr


def test_run_without_a_display_solves_an_example(run, tmp_path):
    done = run({"meson": "", "ninja": ""})
    assert "There is no display" in done.stderr
    assert done.stdout == f"groundwork-cli solve {tmp_path}/data/examples/five-tests.json\n"


GOOD = ("OK", 0, "1..2\nok 1 a\nok 2 b\n")


@pytest.mark.parametrize("logs, line", [
    ([GOOD], "2 passed, 0 failed"),
    ([GOOD, GOOD], "2 passed, 0 failed"),
    ([("OK", 0, "ok 1 a\nok 2 b # SKIP why\n")], "1 passed, 0 failed, 1 skipped"),
    ([("FAIL", 1, "ok 1 a\nnot ok 2 b\n"), GOOD], "1 passed, 1 failed"),
    ([("ERROR", -11, "1..2\nok 1 a\n")], "1 passed, 1 failed"),
    ([("TIMEOUT", -15, "ok 1 a\n")], "1 passed, 1 failed"),
    ([("OK", 23, "1..1\nok 1 a\n")], "1 passed, 1 failed"),
    ([("SKIP", 0, "1..0\n")], "0 passed, 1 failed"),
    ([GOOD, None], "2 passed, 1 failed"),
], ids=["good", "twice", "skip", "failure", "crash", "time-out", "leak", "no case", "no log"])
def test_tally(tmp_path, logs, line):
    paths = [tmp_path / f"{number}.json" for number in range(len(logs))]
    for path, log in zip(paths, logs):
        if log:
            path.write_text(json.dumps(
                dict(zip(("result", "returncode", "stdout"), log), name="suite")) + "\n")
    done = subprocess.run([sys.executable, ROOT / "build-aux/tally.py", *paths],
                          capture_output=True, text=True)
    assert done.stdout.splitlines()[-1] == line
    assert done.returncode == (0 if " 0 failed" in line else 1)


@pytest.mark.parametrize("has_micromamba, failing, ending", [
    (True, "none", "5 passed, 0 failed"), (False, "none", "3 passed, 0 failed"),
    (True, "lint", "FAILED lint\n5 passed, 1 failed"),
    (True, "test-current", "3 passed, 4 failed")])
def test_ci_counts_every_step(tmp_path, has_micromamba, failing, ending):
    for folder in ".ci", "build-aux":
        shutil.copytree(ROOT / folder, tmp_path / folder)
    path = tmp_path / "bin"
    path.mkdir()
    for name in "basename cat date dirname env find mkdir mv nice paste python3 rm sed".split():
        (path / name).symlink_to(shutil.which(name))
    for name in ["meson"] + ["micromamba"] * has_micromamba:
        (path / name).symlink_to(shutil.which("true"))

    builds = {"test": "_build", "test-current": "_build-current/build",
              "sanitize": "_build-sanitize"}
    for build in builds.values():
        (tmp_path / build / "meson-logs").mkdir(parents=True)
    log = json.dumps({"name": "suite", "result": "OK", "returncode": 0, "stdout": "ok 1 case%s"})
    for step in (*builds, "lint", "update-po", "check-install"):
        (tmp_path / "build-aux" / step).write_text(
            f"#!/bin/sh\necho ran {step}\n[ {step} != {failing} ] || exit 1\n"
            + (f"printf '{log}' \"$1\" >{builds[step]}/meson-logs/testlog.json"
               if step in builds else ""))

    done = subprocess.run([tmp_path / ".ci/run"], capture_output=True, text=True,
                          env={"PATH": str(path)})
    assert done.stdout.endswith(ending + "\n"), done.stdout + done.stderr
    assert done.returncode == (failing != "none")
    assert done.stdout.count("\nran ") == 6 + 2 * has_micromamba
    assert ("there is no micromamba" in done.stderr) != has_micromamba
