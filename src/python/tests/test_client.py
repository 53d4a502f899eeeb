import subprocess
from datetime import datetime, timedelta
from decimal import Decimal
from pathlib import Path
from typing import Any

import pytest

from auction_engine import NEW_YORK, Answer, Client, ExchangeError, Server, pages, run_tool


def buy(client: Client, **changes: Any) -> Answer:
    order = {"symbol": "ZVZZT", "member": "ALFA", "id": "b", "side": "buy", "qty": 100}
    return client.orders.submit(**{**order, "price": "10.05", **changes})


@pytest.mark.parametrize("price", ["10.05", Decimal("10.050000"), Decimal("1005E-2"), 10.05])
def test_a_price_comes_back_as_a_decimal(market: Client, price: Any) -> None:
    report = buy(market, price=price).report

    assert (report.event, report.side, report.tif) == ("accepted", "buy", "day")
    assert repr(report.price) == "Decimal('10.05')"
    assert report.time == datetime(2012, 3, 23, 9, tzinfo=NEW_YORK)
    assert report.working_price is None


def test_a_whole_price_keeps_its_zeros(market: Client) -> None:
    assert buy(market, price=Decimal("100")).report.price == 100


def test_a_price_is_never_rounded(market: Client) -> None:
    with pytest.raises(ExchangeError, match="INVALID_ARGUMENT: price"):
        buy(market, price=Decimal("10.05001"))


def test_a_broken_rule_is_an_answer(market: Client) -> None:
    answer = buy(market, symbol="NONE")

    assert (answer.accepted, answer.reason) == (False, "unknown_symbol")


def test_zero_is_not_taken_for_absent(market: Client) -> None:
    buy(market, display=0)

    (order,) = market.orders.list_orders(member="ALFA").orders
    assert (order.display, order.displayed_qty) == (0, 0)


def test_what_could_be_misread_is_refused(market: Client) -> None:
    advance = market.simulation.advance_to
    with pytest.raises(ValueError, match="side: 'bye' is not one of buy, sell"):
        buy(market, side="bye")
    with pytest.raises(TypeError, match="OrderTerms has no field 'sid'"):
        market.orders.cancel(symbol="ZVZZT", id="b", terms={"sid": "buy"})
    with pytest.raises(TypeError, match="symbols takes a list"):
        market.market.get_snapshot(symbols="ZVZZT")
    with pytest.raises(ValueError, match="time needs a time zone"):
        advance(time=datetime(2012, 3, 23, 10))
    with pytest.raises(ValueError, match="only one of time_of_day and duration"):
        advance(time_of_day="10:00", duration=timedelta(seconds=1))
    with pytest.raises(ValueError, match="not an address"):
        Client("ftp://127.0.0.1")


def test_times_go_both_ways(market: Client) -> None:
    time = datetime(2012, 3, 23, 9, 10, 0, 123456, tzinfo=NEW_YORK)
    length = timedelta(seconds=1.5)

    assert market.simulation.advance_to(time=time).time == time
    assert market.simulation.advance_to(duration=length).time == time + length


def test_a_command_whose_answer_is_lost_is_carried_out_once(market: Client) -> None:
    assert market.simulation.lose_answer().count == 1

    assert buy(market).accepted
    assert [report.event for report in market.reports("ALFA", from_seq=1).drain()] == ["accepted"]


def test_the_desk_previews_and_halts(market: Client) -> None:
    buy(market, type="loo")
    buy(market, id="s", side="sell", type="moo", price=None)

    assert market.desk.preview(symbol="ZVZZT").expected_price == Decimal("10.00")
    dry_run = market.desk.halt(symbol="ZVZZT", note="news", dry_run=True)
    assert (dry_run.would_publish[0].status, dry_run.would_publish[0].note) == ("halted", "news")


def test_pages_give_a_whole_list(market: Client) -> None:
    for id in "abc":
        buy(market, id=id)

    listed = pages(market.orders.list_orders, member="ALFA", page_size=2)
    assert [[order.id for order in page.orders] for page in listed] == [["a", "b"], ["c"]]


def test_a_stream_of_orders_is_answered_up_to_a_bad_batch(market: Client) -> None:
    order = {"symbol": "ZVZZT", "id": "b", "side": "buy", "qty": 100, "price": 10}
    batches = [{"commands": [{"submit": order}]}, {"commands": [{"enter": order}]}]

    answers = market.orders.stream_orders(batches)

    assert next(answers).answers[0].accepted
    with pytest.raises(TypeError, match="no field 'enter'"):
        next(answers)


@pytest.mark.parametrize("_round", [1, 2])
def test_the_fixture_starts_each_test_afresh(exchange: Client, _round: int) -> None:
    assert exchange.desk.list(symbol="ZVZZT", price=10).accepted


def test_a_token_goes_over_tls(tmp_path: Path) -> None:
    accounts = tmp_path / "accounts.json"
    output = run_tool("accounts", "add", "boss", "--role", "desk", "--file", accounts)
    token = output.split()[-1]
    certificate = self_signed(tmp_path)

    with Server("--accounts", accounts, "--tls-cert", certificate) as server:
        with Client(server.address, token=token, ca_file=certificate) as client:
            assert client.market.get_info().account == "boss"
        with (
            Client(server.address, ca_file=certificate) as client,
            pytest.raises(ExchangeError, match="UNAUTHENTICATED"),
        ):
            client.desk.get_log()


def self_signed(folder: Path) -> Path:
    path = folder / "server.pem"
    request = "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=test -keyout - -out -"
    name = ["-addext", "subjectAltName=IP:127.0.0.1"]
    path.write_bytes(subprocess.run(request.split() + name, capture_output=True, check=True).stdout)
    return path
