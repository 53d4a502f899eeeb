import csv
import datetime
import re
import sys
from decimal import Decimal
from pathlib import Path

import pytest

from auction_engine import Backtest, Event, ToolError, Trader, backtest

SAME_FILLS = Path(__file__).parent / "same_fills"
LATE_TYPES = {"open": "lloo", "close": "lloc"}


def offset(trader: Trader, update: Event) -> None:
    """The strategy of SameFillsTests.cs."""
    if update.imbalance_shares < 1_000:
        return
    type = LATE_TYPES.get(update.auction, "limit")
    if update.imbalance_side == "buy":
        trader.sell(update.imbalance_shares // 2, type, update.reference_high)
    else:
        trader.buy(update.imbalance_shares // 2, type, update.reference_low)


@pytest.fixture(scope="module")
def two_days() -> Backtest:
    return backtest(SAME_FILLS / "days.csv", offset)


def test_it_gets_the_fills_that_the_same_strategy_gets_in_csharp(two_days: Backtest) -> None:
    expected = list(csv.DictReader((SAME_FILLS / "fills.csv").read_text().splitlines()))

    fills = [{**row, "time": f"{row['time']:%Y-%m-%d %H:%M:%S}"} for row in two_days.fill_rows]

    assert [{name: str(fill[name]) for name in expected[0]} for fill in fills] == expected


def test_the_figures_are_those_of_the_fills(two_days: Backtest) -> None:
    fills = two_days.fills
    paid = fills.qty * fills.price * fills.side.map({"buy": 1, "sell": -1})
    paid_each_day = paid.groupby(fills.time.dt.date).sum()

    assert list(two_days.days.date) == [datetime.date(2012, 3, 23), datetime.date(2012, 3, 26)]
    assert list(two_days.days.cash) == list(-paid_each_day)
    assert two_days.total["profit"] == two_days.days.profit.sum() == two_days.symbols.profit.sum()
    assert isinstance(two_days.total["profit"], Decimal)


def test_only_the_frames_need_pandas(two_days: Backtest, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setitem(sys.modules, "pandas", None)

    assert len(two_days.day_rows) == 2
    with pytest.raises(ImportError, match="or use fill_rows"):
        _ = two_days.fills


def test_every_kind_of_command_counts_in_the_figures(tmp_path: Path) -> None:
    listings = tmp_path / "listings.csv"
    listings.write_text("action,symbol,price\nlist,AAA,10\nlist,BBB,10\n")
    day = tmp_path / "day.csv"
    day.write_text(
        "time,action,symbol,id,side,qty,price\n"
        "09:00,new,AAA,maker,sell,200,10.00\n"
        "09:29,bust,AAA,1,,,\n"
        "10:00,new,AAA,taker,sell,5000,9.00\n"
        "15:55:07,end,,,,,\n"
    )
    seen = {}

    def strategy(trader: Trader, update: Event) -> None:
        if not seen:
            assert not trader.buy(100, "lloc", 10).accepted
            trader.buy(100, price=10, id="busted")
            trader.buy(900, price="9.90", id="changed", display=0, stp="newest", no_slide=True)
            trader.orders.modify(id="changed", price=9.95, expected_qty=900, terms={"side": "buy"})
            trader.orders.cancel(id="changed", qty=600)
            trader.short(100, price=11)
            trader.orders.cancel_all(side="sell")
        seen[update.symbol, f"{update.time:%m-%d %H:%M:%S}"] = trader.position("AAA")

    result = backtest([listings, day], strategy, symbols=["AAA"], date="2026-03-02", member="Z")

    assert {symbol for symbol, _ in seen} == {"AAA"}
    assert [seen["AAA", f"03-02 {time}"] for time in ("09:29:00", "09:29:05")] == [100, 0]
    assert list(seen.items())[-1] == (("AAA", "03-02 15:55:05"), 300)
    assert [(row["id"], row["price"]) for row in result.fill_rows] == [("changed", Decimal("9.95"))]
    assert (result.total["bought"], result.total["cash"]) == (300, -2985)
    assert result.reports[0].reason == "outside_window"


def test_an_order_at_the_update_of_a_resume_comes_after_it(tmp_path: Path) -> None:
    day = tmp_path / "day.csv"
    day.write_text(
        "time,action,symbol,id,side,qty,price\n"
        "10:00,list,AAA,,,,10\n11:00,halt,AAA,,,,\n11:20,resume,AAA,,,,\n"
        "11:21,new,AAA,s,sell,100,10\n"
    )

    def strategy(trader: Trader, update: Event) -> None:
        if f"{update.time:%H:%M:%S}" == "11:20:00":
            trader.buy(100, price=10)

    result = backtest(day, strategy)

    assert [row["auction"] for row in result.fill_rows] == ["halt"]
    assert result.total["bought"] == 100


def test_a_strategy_that_never_trades_has_empty_frames(checkout: Path) -> None:
    with pytest.warns(UserWarning, match="No order of the member"):
        result = backtest(checkout / "samples/SnapshotTests/rebalance.csv", lambda *_: None)

    assert list(result.fills.qty) == []
    assert result.days.profit.sum() == result.total["profit"] == 0


def test_a_strategys_error_is_the_callers(checkout: Path) -> None:
    with pytest.raises(ZeroDivisionError):
        backtest(checkout / "samples/SnapshotTests/rebalance.csv", lambda *_: 1 / 0)


def test_a_bad_file_is_named_with_its_line(tmp_path: Path) -> None:
    day = tmp_path / "day.csv"
    day.write_text("action,symbol,price\nlist,AAA,ten\n")

    with pytest.raises(ToolError, match=re.escape(str(day)) + ".*2.*ten"):
        backtest(day, offset)


def test_a_missing_tool_is_explained(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("AUCTION_ENGINE_TOOL", "no-such-tool")

    with pytest.raises(ToolError, match="no-such-tool was not found"):
        backtest("day.csv", offset)
