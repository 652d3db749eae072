"""Fixtures for the tests that drive the real programs, and TAP output for meson."""
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
BUILD = Path(os.environ.get("GROUNDWORK_BUILD", ROOT / "_build"))


class Cli:
    path = str(BUILD / "src" / "cli" / "groundwork-cli")

    def __init__(self, folder):
        self.folder = folder

    @staticmethod
    def environment(**more):
        return {**os.environ, "LC_ALL": "C.UTF-8", "LANGUAGE": "", **more}

    def __call__(self, *arguments, status=0, stdin=None, env=None, **more):
        """Runs the program in the test's folder, and asserts its exit status."""
        done = subprocess.run(
            [self.path, *map(str, arguments)], cwd=self.folder, input=stdin, capture_output=True,
            encoding="utf-8", timeout=300, env=self.environment(**(env or {})), **more)
        assert done.returncode == status, done.stderr
        assert "Sanitizer" not in done.stderr and "runtime error" not in done.stderr, done.stderr
        return done

    def json(self, *arguments, **more):
        return json.loads(self(*arguments, "--json", **more).stdout)


@pytest.fixture
def cli(tmp_path):
    return Cli(tmp_path)


@pytest.fixture
def build():
    return BUILD


@pytest.fixture
def examples():
    return ROOT / "data" / "examples"


@pytest.fixture(scope="session")
def in_locale(tmp_path_factory):
    """Gives the environment for a locale, which it compiles for the purpose."""
    folder = tmp_path_factory.mktemp("locales")

    def environment(locale):
        name = f"{locale}.UTF-8"
        if not (folder / name).exists():
            subprocess.run(["localedef", "-i", locale, "-f", "UTF-8", folder / name], check=True)
        return {"LOCPATH": str(folder), "LC_ALL": name}
    return environment


class Tap:
    def __init__(self):
        self.count = 0

    def report(self, report):
        self.count += 1
        name = report.nodeid.replace("#", " ")
        print(f"{'ok' if report.passed else 'not ok'} {self.count} {name}", flush=True)
        if not report.passed:
            print(name, report.longreprtext, report.capstderr, sep="\n", file=sys.stderr)

    def pytest_collectreport(self, report):
        if report.failed:
            self.report(report)

    def pytest_runtest_logreport(self, report):
        if report.when == "call" or not report.passed:
            self.report(report)

    def pytest_sessionfinish(self):
        print(f"1..{self.count}", flush=True)


@pytest.hookimpl(trylast=True)
def pytest_configure(config):
    if "GROUNDWORK_TAP" in os.environ:
        config.pluginmanager.register(Tap())
        config.pluginmanager.unregister(name="terminalreporter")
