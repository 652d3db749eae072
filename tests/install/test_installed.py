"""Both programs under the prefix in GROUNDWORK_PREFIX. build-aux/check-install runs these."""
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from PIL import Image

sys.path.append(str(Path(__file__).resolve().parent.parent / "gui"))
from desktop import Window  # noqa: E402

PREFIX = Path(os.environ["GROUNDWORK_PREFIX"])
EXAMPLE = PREFIX / "share/groundwork/examples/five-tests.json"
APP = "io.github.groundwork.Groundwork"


def test_every_file_is_in_place():
    languages = [word for line in (Path(__file__).resolve().parents[2] / "po/LINGUAS").open()
                 for word in line.split("#")[0].split()]
    assert not [name for name in (
        f"applications/{APP}.desktop", f"metainfo/{APP}.metainfo.xml", f"mime/packages/{APP}.xml",
        f"icons/hicolor/scalable/apps/{APP}.svg", f"icons/hicolor/symbolic/apps/{APP}-symbolic.svg",
        "glib-2.0/schemas/gschemas.compiled", "man/man1/groundwork.1", "man/man1/groundwork-cli.1",
        "doc/groundwork/manual.html",
        "groundwork/pytest/pytest_groundwork.py", "groundwork/pytest/pyproject.toml",
        *(f"locale/{language}/LC_MESSAGES/groundwork.mo" for language in languages),
    ) if not (PREFIX / "share" / name).is_file()]


def test_the_installed_plugin_records(tmp_path):
    (tmp_path / "test_m.py").write_text("def test_a(): pass\n")
    subprocess.run(
        [sys.executable, "-B", "-m", "pytest", "-p", "pytest_groundwork",
         "--groundwork-record=c.json"], cwd=tmp_path, check=True,
        env={**os.environ, "PYTHONPATH": str(PREFIX / "share/groundwork/pytest")})
    assert json.loads((tmp_path / "c.json").read_text())["tests"][0]["name"] == "test_m.py::test_a"


def test_the_command_line_solves_and_exports(cli, tmp_path):
    cli.path = str(PREFIX / "bin/groundwork-cli")
    result = cli.json("solve", EXAMPLE, "-o", "out.png")
    assert (result["status"], result["objective"]) == ("optimal", 73)
    assert Image.open(tmp_path / "out.png").width == 1400


@pytest.fixture
def window(tmp_path):
    window = Window(tmp_path, EXAMPLE, program=PREFIX / "bin/groundwork")
    yield window
    window.kill()
    window.check_log()


def test_the_window_solves_and_exports(window, tmp_path):
    window.wait_for_title(EXAMPLE.name)
    window.keys("alt+2")
    window.text("Total 73 · bound 73")
    window.export(tmp_path / "out.json")
    assert json.loads((tmp_path / "out.json").read_text())["status"] == "optimal"
