"""Counts the TAP cases in meson's test logs, and prints "N passed, N failed".

A case that ran in several builds counts once, and fails if it failed in any of them. Runs
against other libraries are given with --apart, and count for themselves.
"""
import argparse
import json
import re
import sys
from collections import Counter
from pathlib import Path
from typing import Iterator

CASE = re.compile(r"^(ok|not ok) \d+ (.*?)( # SKIP.*)?$", re.MULTILINE)
FROM_BEST_TO_WORST = ("skipped", "passed", "failed")


def read_verdicts(log: Path) -> Iterator[tuple[str, str]]:
    lines = log.read_text(encoding="utf-8").splitlines() if log.exists() else []
    if not lines:
        yield f"{log}: no test ran", "failed"

    for suite in map(json.loads, lines):
        cases = CASE.findall(suite["stdout"])
        for word, name, skip in cases:
            verdict = "failed" if word != "ok" else "skipped" if skip else "passed"
            yield f"{suite['name']}: {name}", verdict
        # A crash, a leak or a time-out leaves no line of its own.
        sound = cases and suite["result"] in ("OK", "SKIP") and suite["returncode"] == 0
        if not sound and all(word == "ok" for word, _, _ in cases):
            yield f"{suite['name']}: {suite['result']} after {len(cases)} cases", "failed"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("logs", nargs="+", type=Path, help="meson-logs/testlog.json")
    parser.add_argument("--apart", action="append", default=[], type=Path, metavar="LOG")
    parser.add_argument("--failed", action="append", default=[], help="another check that failed")
    arguments = parser.parse_intermixed_args()

    verdicts = dict.fromkeys(arguments.failed, "failed")
    for log in arguments.logs + arguments.apart:
        for name, verdict in read_verdicts(log):
            if log in arguments.apart:
                name = f"{log.stem}: {name}"
            verdicts[name] = max(verdict, verdicts.get(name, verdict), key=FROM_BEST_TO_WORST.index)

    for name, verdict in verdicts.items():
        if verdict == "failed":
            print(f"FAILED {name}")
    counts = Counter(verdicts.values())
    skipped = f", {counts['skipped']} skipped" if counts["skipped"] else ""
    print(f"{counts['passed']} passed, {counts['failed']} failed{skipped}")
    return 1 if counts["failed"] else 0


if __name__ == "__main__":
    sys.exit(main())
