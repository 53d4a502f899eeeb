"""Fixtures that pytest finds by itself once the package is installed."""

from collections.abc import Iterator

import pytest

from auction_engine.client import Client
from auction_engine.tool import Server


@pytest.fixture(scope="session")
def exchange_flags() -> list[str]:
    """More flags for `serve`. Override it in conftest.py."""
    return []


@pytest.fixture(scope="session")
def exchange_server(exchange_flags: list[str]) -> Iterator[Server]:
    """One server on a manual clock, for all the tests."""
    with Server(*exchange_flags) as server:
        yield server


@pytest.fixture
def exchange(exchange_server: Server) -> Iterator[Client]:
    """A client of that server, which has just been reset."""
    with Client(exchange_server.address) as client:
        client.simulation.reset()
        yield client
