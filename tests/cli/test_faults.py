"""A write that fails says so, and leaves the old file whole."""
import ctypes
import fcntl
import json
import os
import resource
import signal
import subprocess

import pytest

OLD = "the old content"
GENERATE = ("generate", "--preset", "paper-50x45")


@pytest.fixture
def old(tmp_path):
    (tmp_path / "out").mkdir()
    (tmp_path / "out/old.json").write_text(OLD)
    return tmp_path / "out/old.json"


def assert_untouched(old):
    assert old.read_text() == OLD and list(old.parent.iterdir()) == [old]


def obey_permissions():
    """Even as root, by giving up the right to override them."""
    pr_capbset_drop, cap_dac_override = 24, 1
    if os.geteuid() == 0:
        assert ctypes.CDLL(None).prctl(pr_capbset_drop, cap_dac_override, 0, 0, 0) == 0


def test_room_runs_out_in_mid_file(cli, old):
    done = cli(*GENERATE, "-o", old, status=1,
               preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)))
    assert f"could not write {old}: File too large" in done.stderr
    assert_untouched(old)


def test_a_full_disk_costs_only_that_file(cli, examples, tmp_path):
    (tmp_path / "full.csv").symlink_to("/dev/full")
    done = cli("solve", examples / "five-tests.json", "--json", "-o", "full.csv",
               "-o", "nowhere/out.csv", "-o", "out.json", status=1)
    assert "full.csv: No space left on device" in done.stderr
    assert "nowhere/out.csv: No such file or directory" in done.stderr
    assert json.loads(done.stdout)["objective"] == 73
    assert (tmp_path / "out.json").read_text() == done.stdout


@pytest.mark.parametrize("what", ["folder", "file"])
def test_read_only(cli, old, what):
    (old if what == "file" else old.parent).chmod(0o555)
    done = cli(*GENERATE, "-o", old, status=1, preexec_fn=obey_permissions)
    assert f"could not write {old}: Permission denied" in done.stderr
    assert_untouched(old)


def test_a_kill_during_a_write(cli, old):
    def die_at_the_first_write():
        folder = os.open(old.parent, os.O_RDONLY)
        os.set_inheritable(folder, True)
        fcntl.fcntl(folder, fcntl.F_SETSIG, signal.SIGKILL)
        fcntl.fcntl(folder, fcntl.F_NOTIFY, fcntl.DN_MODIFY)

    cli(*GENERATE, "-o", old, status=-signal.SIGKILL, preexec_fn=die_at_the_first_write,
        close_fds=False)
    assert old.read_text() == OLD
    cli(*GENERATE, "-o", old)
    assert len(json.loads(old.read_text())["tests"]) == 50


@pytest.mark.parametrize("cause", ["Broken pipe", "No space left on device"])
def test_standard_output_fails(cli, examples, tmp_path, cause):
    reader, writer = os.pipe()
    os.close(reader)
    with open(writer) as pipe, open("/dev/full", "w") as full:
        done = subprocess.run(
            [cli.path, "solve", examples / "five-tests.json", "-o", tmp_path / "out.json"],
            stdout=pipe if cause == "Broken pipe" else full, stderr=subprocess.PIPE, text=True,
            env=cli.environment())
    assert (done.returncode, done.stderr) == (
        1, f"groundwork-cli: could not write to standard output: {cause}\n")
    assert json.loads((tmp_path / "out.json").read_text())["objective"] == 73
