"""A test against a real server. The `exchange` fixture comes with the package."""

from decimal import Decimal

from auction_engine import Client


def test_the_open_leaves_a_buyer_short(exchange: Client) -> None:
    exchange.desk.list(symbol="ZVZZT", price="10.00")
    exchange.simulation.advance_to(time_of_day="09:00")
    feed = exchange.feed(["ZVZZT"], events=["auction"])
    reports = exchange.reports("ALFA")

    submit = exchange.orders.submit
    submit(symbol="ZVZZT", member="ALFA", id="b1", side="buy", type="loo", qty=300, price="10.05")
    submit(symbol="ZVZZT", member="BRVO", id="s1", side="sell", type="moo", qty=200)
    exchange.simulation.advance_to(time_of_day="09:30")

    auction = next(feed)
    assert (auction.price, auction.shares) == (Decimal("10.00"), 200)
    assert [report.event for report in reports.drain()] == ["accepted", "fill", "cancelled"]
