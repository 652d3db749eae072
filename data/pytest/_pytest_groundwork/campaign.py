"""A campaign file, read and written without losing what the plugin does not know."""
from __future__ import annotations

import json
import os
import statistics
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Iterator

FORMAT = "groundwork-campaign"
SECONDS = {"ms": 0.001, "s": 1.0, "min": 60.0, "h": 3600.0}
VERSION_2_KEYS = ("machines", "goal", "transient", "undoes")

# The names of what a recording adds to the tests. Items with other names are the user's.
START_UP = "start-up"
FIXTURE = "fixture "
SCOPE = "scope "
TEARDOWN = "teardown of "


def is_recorded_setup(name: str) -> bool:
    return name == START_UP or name.startswith((FIXTURE, SCOPE))


@dataclass
class Entry:
    seconds: float
    requires: list[str] = field(default_factory=list)
    more: dict[str, Any] = field(default_factory=dict)  # its other keys

    @property
    def weight(self) -> float:
        return float(self.more.get("weight", 1))


@dataclass
class Campaign:
    header: dict[str, Any] = field(default_factory=dict)
    setups: dict[str, Entry] = field(default_factory=dict)
    tests: dict[str, Entry] = field(default_factory=dict)

    def entries(self) -> dict[str, Entry]:
        return {**self.setups, **self.tests}


def other_keys(source: dict[str, Any], known: tuple[str, ...], version: int) -> dict[str, Any]:
    """A key that meant nothing in version 1 must not come to mean something."""
    return {f"{key} (version 1)" if version == 1 and key in VERSION_2_KEYS else key: value
            for key, value in source.items() if key not in known and value is not None}


def parse(content: bytes) -> Campaign:
    source = json.loads(content)
    if not isinstance(source, dict) or "tests" not in source or (
            source.get("format") or FORMAT) != FORMAT:
        raise ValueError("it is not a campaign")
    version = source.get("version") or 2
    if version not in (1, 2):
        raise ValueError(f"it has version {version}, which needs a newer plugin")

    campaign = Campaign(other_keys(source, ("format", "version", "setups", "tests"), version))
    try:
        unit = campaign.header["unit"] = campaign.header.get("unit", "s").lower()
        for key, entries in (("setups", campaign.setups), ("tests", campaign.tests)):
            for item in source.get(key) or []:
                name = item["name"]
                entry = Entry(item["duration"] * SECONDS[unit], item.get("requires") or [],
                              other_keys(item, ("name", "duration", "requires"), version))
                if not all(isinstance(each, str) for each in [name] + entry.requires) or (
                        name in entries or entry.weight < 0):
                    raise ValueError(f"its item {name!r} is wrong or repeated")
                entries[name] = entry
    except (AttributeError, KeyError, TypeError) as error:
        raise ValueError(f"it is a damaged campaign ({error!r})") from error
    return campaign


def read_if_any(path: Path) -> Campaign:
    content = path.read_bytes() if path.exists() else b""
    return parse(content) if content.strip() else Campaign()


def render(campaign: Campaign) -> str:
    """With an item on each line, as Groundwork writes it."""
    header = dict(campaign.header)
    # A campaign keeps three decimals, too few in seconds for quick tests.
    quick = statistics.median([test.seconds for test in campaign.tests.values()] or [1]) < 0.02
    unit = SECONDS[header.setdefault("unit", "ms" if quick else "s")]
    keys = {*header, *(key for entry in campaign.entries().values() for key in entry.more)}
    header = {"format": FORMAT, "version": 1 if keys.isdisjoint(VERSION_2_KEYS) else 2, **header}

    def text(value: Any) -> str:
        return json.dumps(value, ensure_ascii=False)

    members = [f"{text(key)}: {text(value)}" for key, value in header.items()]
    for key, entries in (("setups", campaign.setups), ("tests", campaign.tests)):
        lines = ["\n    " + text({"name": name, "duration": round(entry.seconds / unit, 3),
                                  **entry.more, "requires": entry.requires})
                 for name, entry in entries.items()]
        members.append(f'"{key}": [{",".join(lines)}\n  ]')
    return "{\n  " + ",\n  ".join(members) + "\n}\n"


def write(path: Path, campaign: Campaign) -> None:
    target = path.resolve()
    draft = target.with_name(f".{target.name}.{os.getpid()}")
    try:
        draft.write_text(render(campaign), encoding="utf-8", errors="replace")
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


@contextmanager
def turn_to_write(path: Path) -> Iterator[None]:
    """Shards that end together update one file in turn, where the system has locks."""
    folder = None
    with suppress(ImportError, OSError):
        import fcntl
        folder = os.open(path.resolve().parent, os.O_RDONLY)  # the file itself gets replaced
        fcntl.flock(folder, fcntl.LOCK_EX)
    try:
        yield
    finally:
        if folder is not None:
            os.close(folder)
