import json
import threading
from datetime import datetime
from decimal import Decimal
from pathlib import Path
from typing import Any

import pytest

from auction_engine import Client, ExchangeError, Server, run_tool

TIMES = ("time", "scheduled_time")


def as_jsonl(name: str, value: Any) -> Any:
    """What a line of JSONL has for a field, as Python holds it."""
    return datetime.fromisoformat(value[:26] + value[-6:]) if name in TIMES and value else value


def test_an_event_has_the_fields_of_its_line_in_jsonl(exchange: Client, checkout: Path) -> None:
    path = checkout / "samples/scenarios/pause.csv"
    kinds = "--events=status,bands,update,extended,auction,official,short_sale"
    output = run_tool("run", path, "--format=jsonl", kinds)
    lines = [json.loads(line, parse_float=Decimal) for line in output.splitlines()]
    exchange.simulation.reset(scenario=path.read_text())
    while not exchange.simulation.advance_to(next_update=True, row_by_row=True).scenario_ended:
        pass

    events = exchange.feed(from_seq=1).drain()

    assert {"bands", "update", "auction"} < {event.event for event in events}
    for event, line in zip(events, lines, strict=True):
        expected = {name: as_jsonl(name, value) for name, value in line.items()}
        assert event.as_dict() == {**expected, "seq": event.seq, "time_ns": event.time_ns}


def test_the_feed_resumes_with_no_gap_and_no_repeat(market: Client) -> None:
    feed = market.feed(from_oldest=True)
    events = feed.drain()
    for time in ("09:28:30", "09:29", "09:30"):
        assert market.simulation.end_streams(feed=True).count >= 1
        last = market.simulation.advance_to(time_of_day=time).last_seq
        events += feed.drain()

    assert [event.seq for event in events] == list(range(1, last + 1))


def test_reports_resume(market: Client) -> None:
    reports = market.reports("ALFA")
    assert market.simulation.end_streams(member="ALFA").count == 1

    market.orders.submit(symbol="ZVZZT", member="ALFA", id="b", side="buy", qty=100, price=9)

    assert next(reports).id == "b"


def test_the_feed_outlives_a_restart(tmp_path: Path) -> None:
    with Server("--data", tmp_path) as first, Client(first.address) as client:
        client.desk.list(symbol="AAA", price=10)
        feed = client.feed()
        first.stop()

        with Server("--data", tmp_path, port=int(first.address.rpartition(":")[2])):
            assert client.desk.list(symbol="BBB", price=10).accepted
            assert next(feed).symbol == "BBB"


def test_a_stored_position_goes_on_from_the_next_event(market: Client) -> None:
    market.simulation.advance_to(time_of_day="09:30")
    with market.feed(from_seq=1) as feed:
        next(feed)
        stored = json.dumps(feed.position)

    assert next(market.feed(after=json.loads(stored))).seq == 2
    with pytest.raises(ValueError, match="no other start"):
        market.feed(after=feed.position, from_seq=5)


def test_a_reset_is_not_passed_over_in_silence(market: Client) -> None:
    feed = market.feed()
    market.simulation.reset()

    with pytest.raises(ExchangeError, match="OUT_OF_RANGE"):
        next(feed)


def test_a_snapshot_is_whole_before_the_first_event(exchange: Client) -> None:
    rows = "".join(f",list,S{number},10\n" for number in range(600))
    exchange.simulation.reset(scenario="time,action,symbol,price\n" + rows)

    feed = exchange.feed(snapshot=True)
    exchange.simulation.end_streams(feed=True)
    exchange.desk.halt(symbol="S7")

    assert len(feed.snapshot) == 600
    assert (next(feed).symbol, len(feed.snapshot)) == ("S7", 600)


def test_quotes_give_the_top_of_the_book(market: Client) -> None:
    quotes = market.quotes("ZVZZT")

    market.orders.submit(symbol="ZVZZT", id="b", side="buy", qty=100, price="9.99")

    top = next(quotes)
    assert (top.event, top.bid, top.ask) == ("top", Decimal("9.99"), None)


@pytest.mark.parametrize("closed", ["stream", "client"])
def test_closing_ends_a_reader_on_another_thread(market: Client, closed: str) -> None:
    feed = market.feed()
    closer = threading.Timer(0.05, feed.close if closed == "stream" else market.close)
    closer.start()

    assert list(feed) == []
