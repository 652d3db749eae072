"""Ctrl+C at a moment when the program is ready for it."""
import re
import signal
import subprocess
import time
from pathlib import Path


def catches_interrupt(pid):
    mask = re.search(r"SigCgt:\s*(\w+)", Path(f"/proc/{pid}/status").read_text())[1]
    return int(mask, 16) >> (signal.SIGINT - 1) & 1


def interrupt(cli, *arguments):
    """Returns what the program printed, and asserts that it succeeded."""
    with subprocess.Popen([cli.path, *map(str, arguments)], cwd=cli.folder, encoding="utf-8",
                          stdout=subprocess.PIPE, env={"LC_ALL": "C.UTF-8"}) as process:
        while process.poll() is None and not catches_interrupt(process.pid):
            time.sleep(0.01)
        process.send_signal(signal.SIGINT)
        printed = process.stdout.read()
    assert process.returncode == 0
    return printed
