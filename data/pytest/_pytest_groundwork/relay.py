"""Carries what the processes that run tests find out to the one that reports.

Under xdist those are the workers and the controller, and otherwise the same process. Each message
leaves at once, so a worker that crashes takes only its last test with it.
"""
from __future__ import annotations

from typing import Any

import pytest

from .hooks import hook

KEY = "groundwork"


class Relay:
    def __init__(self, config: pytest.Config) -> None:
        received = getattr(config, "workerinput", {}).get(KEY, {})
        self.config = config
        self.channel = received.get("channel")
        self.briefing: dict[str, Any] = received.get("briefing", {})  # from the controller
        self.inbox: dict[str, list[Any]] = {}

    @property
    def is_worker(self) -> bool:
        return self.channel is not None

    def send(self, kind: str, content: Any) -> None:
        """`content` is made of plain lists, dicts, strings and numbers."""
        if self.channel is not None:
            self.channel.send((kind, content))
        else:
            self.deliver((kind, content))

    def deliver(self, message: tuple[str, Any]) -> None:
        # execnet calls this from a thread for each worker; both steps are atomic.
        self.inbox.setdefault(message[0], []).append(message[1])

    def received(self, kind: str) -> list[Any]:
        return self.inbox.get(kind, [])

    @hook(optionalhook=True)
    def pytest_configure_node(self, node: Any) -> None:
        channel = node.gateway.newchannel()
        channel.setcallback(self.deliver)
        briefing = {**self.briefing, "dist": self.config.getoption("dist")}
        node.workerinput[KEY] = {"channel": channel, "briefing": briefing}
