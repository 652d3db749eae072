"""The desktop files, the manual pages and the Flatpak manifest, by their own validators."""
import configparser
import json
import os
import re
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pytest

ROOT = Path(__file__).resolve().parents[2]
APP = "io.github.groundwork.Groundwork"
MIME = "application/x-groundwork+json"


def run(*command, **env):
    done = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True,
                          env={**os.environ, **env})
    assert done.returncode == 0, done.stdout
    return done.stdout


def test_desktop_file(build):
    path = build / "data" / f"{APP}.desktop"
    assert run("desktop-file-validate", "--no-hints", path) == ""
    parser = configparser.ConfigParser(interpolation=None)
    parser.read(path, encoding="utf-8")
    entry = parser["Desktop Entry"]
    assert {MIME, "text/csv", "application/vnd.oasis.opendocument.spreadsheet"} <= set(
        entry["MimeType"].split(";"))
    for suffix in (".svg", "-symbolic.svg"):
        icon = ElementTree.parse(ROOT / "data/icons" / (entry["Icon"] + suffix))
        assert icon.getroot().tag == "{http://www.w3.org/2000/svg}svg"


def test_metainfo(cli, build):
    path = build / "data" / f"{APP}.metainfo.xml"
    done = subprocess.run(["appstreamcli", "validate", "--no-net", "--no-color", path],
                          capture_output=True, text=True, env=cli.environment())
    # AppStream 1.0 asks for a home page, which the project does not have.
    faults = set(re.findall(r"^[EW]: \S+ (\S+)", done.stdout, re.MULTILINE))
    assert faults <= {"url-homepage-missing"} and (faults or done.returncode == 0), done.stdout
    version = ElementTree.parse(path).find("releases/release").get("version")
    assert cli("--version").stdout.split()[1] == version


def test_schema():
    assert run("glib-compile-schemas", "--strict", "--dry-run", ROOT / "data") == ""


def test_mime_type_claims_campaigns_and_no_other_json(cli, build, tmp_path):
    packages = tmp_path / "mime/packages"
    packages.mkdir(parents=True)
    (packages / f"{APP}.xml").symlink_to(build / "data" / f"{APP}.xml")
    run("update-mime-database", packages.parent)
    for name in ("a.groundwork.json", "bare"):
        cli("generate", "--preset", "paper-5x4", "-o", name)
    (tmp_path / "other.json").write_text('{"tests": []}')

    def kind(name):
        return run("gio", "info", "-a", "standard::content-type", tmp_path / name,
                   XDG_DATA_HOME=str(tmp_path)).split()[-1]
    assert [kind("a.groundwork.json"), kind("bare"), kind("other.json")] == [
        MIME, MIME, "application/json"]


@pytest.mark.parametrize("program", ["groundwork", "groundwork-cli"])
def test_manual_page_is_well_formed(program):
    assert run("groff", "-man", "-Tutf8", "-ww", "-z", ROOT / f"data/man/{program}.1") == ""


@pytest.mark.parametrize("page", ["data/man/groundwork-cli.1", "docs/command-line.md"])
def test_every_command_and_option_is_documented(cli, page):
    words = set(re.findall(r"[\w-]+", (ROOT / page).read_text().replace("\\-", "-")))
    commands = re.findall(r"^  (\w+) ", cli("--help").stdout, re.MULTILINE)
    assert len(commands) >= 6
    for command in commands:
        assert {command, *re.findall(r"--[a-z-]+", cli(command, "--help").stdout)} <= words


def test_flatpak_manifest():
    manifest = json.loads((ROOT / "flatpak" / f"{APP}.json").read_text())
    *libraries, own = manifest["modules"]
    assert manifest["id"] == APP and manifest["command"] == "groundwork"
    assert not [each for each in manifest["finish-args"] if re.search("filesystem|network", each)]
    assert (ROOT / "flatpak" / own["sources"][0]["path"] / "meson.build").exists()
    for library in libraries:
        (source,) = library["sources"]
        assert source["url"].startswith("https://")
        assert re.fullmatch("[0-9a-f]{64}", source["sha256"])

    in_runtime = {"cairo", "gio-unix-2.0", "gtk4", "json-glib-1.0", "libadwaita-1", "libarchive",
                  "libxml-2.0", "pangocairo"}
    builds = "".join(path.read_text() for path in (ROOT / "src").rglob("meson.build"))
    needed = set(re.findall(r"\b(?:find_library|dependency)\(\s*'([^']+)'", builds))
    assert needed - in_runtime == {
        library["name"].removeprefix("lib") for library in libraries}


def test_examples_are_labelled_and_open_without_a_note(cli, examples):
    paths = list(examples.iterdir())
    assert len(paths) >= 3
    for path in paths:
        assert "(made up)" in json.loads(path.read_text())["name"]
        assert cli("solve", path, "--method", "listed").stderr == ""
