from pathlib import Path

import pytest

from auction_engine import Client

CHECKOUT = Path(__file__).resolve().parents[3]


@pytest.fixture
def checkout() -> Path:
    return CHECKOUT


@pytest.fixture
def market(exchange: Client) -> Client:
    """ZVZZT is listed at 10.00, and it is 09:00."""
    exchange.desk.list(symbol="ZVZZT", price="10.00")
    exchange.simulation.advance_to(time_of_day="09:00")
    return exchange
