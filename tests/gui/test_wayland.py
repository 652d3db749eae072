"""The window as a Wayland client at scale 2. Weston runs inside the private X server, which gives
it the keyboard that its headless backend lacks."""
import json
import os
import subprocess
from pathlib import Path

import pytest
from desktop import Window, wait_for

SOCKET = "groundwork-test"


class WaylandWindow(Window):
    """X knows nothing of these windows, so the newest counts as the active one."""

    def _active_title(self):
        return next((each.name for each in self.widgets()), "")

    def is_choosing(self):
        return any(each.name == "Home" for each in self.widgets())


@pytest.fixture
def weston(tmp_path):
    with (tmp_path / "weston.txt").open("w") as log:
        process = subprocess.Popen(
            ["weston", "--backend=x11-backend.so", "--use-pixman", "--no-config", "--scale=2",
             "--width=1280", "--height=800", f"--socket={SOCKET}"], stdout=log, stderr=log)
    try:
        wait_for(Path(os.environ["XDG_RUNTIME_DIR"], SOCKET).exists, "Weston")
        yield {"GDK_BACKEND": "wayland", "WAYLAND_DISPLAY": SOCKET, "DISPLAY": ""}
    finally:
        process.terminate()
        process.wait()


def test_the_window_edits_solves_and_exports(weston, launch, examples, tmp_path):
    window = launch(examples / "five-tests.json", env=weston, kind=WaylandWindow)
    window.text("Proved optimal.")
    window.keys("ctrl+t")
    window.type("Typed\t100\n")
    window.keys("alt+2")
    window.text("Total 203 · bound 203")  # the 73 of the others, and then 30 + 100
    window.export(tmp_path / "out.json")
    assert json.loads((tmp_path / "out.json").read_text())["order"][-1] == "Typed"
