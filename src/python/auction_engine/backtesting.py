"""Plays scenario files with a strategy in them."""

import datetime
import json
import tempfile
import warnings
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import TYPE_CHECKING, Any

from auction_engine.api import Event
from auction_engine.client import Client
from auction_engine.fills import FILL_COLUMNS, FillBook
from auction_engine.order_files import OrderFile
from auction_engine.tool import Server, run_tool
from auction_engine.trader import StrategyOrders, Trader

if TYPE_CHECKING:
    import pandas

Strategy = Callable[[Trader, Event], object]
Row = dict[str, Any]


@dataclass(frozen=True, repr=False)
class Backtest:
    """What a strategy came to. The frames need pandas, and the lists of rows do not."""

    fill_rows: list[Row]
    day_rows: list[Row]
    symbol_rows: list[Row]
    total: Row
    reports: list[Event]

    def __repr__(self) -> str:
        return f"<Backtest: {len(self.fill_rows)} fills, profit {self.total['profit']}>"

    @property
    def fills(self) -> "pandas.DataFrame":
        """A row for each fill that stands."""
        return _frame(self.fill_rows, FILL_COLUMNS)

    @property
    def days(self) -> "pandas.DataFrame":
        """Profit and slippage for each day."""
        return _frame(self.day_rows, list(self.total))

    @property
    def symbols(self) -> "pandas.DataFrame":
        """The same for each day and symbol."""
        return _frame(self.symbol_rows, list(self.total))


def backtest(
    files: str | Path | Iterable[str | Path],
    strategy: Strategy,
    *,
    member: str = "ME",
    symbols: Iterable[str] = (),
    date: datetime.date | str | None = None,
    rulebook: str | Path | None = None,
    seed: int | None = None,
) -> Backtest:
    """Plays the files, merged by time, and calls strategy(trader, update) for each update.

    With `symbols`, it is called for those alone. The last three are as for `auction-engine run`.
    """
    given = [files] if isinstance(files, str | Path) else files
    paths = [Path(file).absolute() for file in given]
    if not paths:
        raise ValueError("There are no files to play.")
    wanted = [symbols] if isinstance(symbols, str) else list(symbols)
    settings = {"date": date, "rulebook": rulebook, "seed": seed}
    flags = [f"--{name}={value}" for name, value in settings.items() if value is not None]

    scenarios = [f"--scenario={path}" for path in paths]
    with (
        Server("--start=00:00:00", *scenarios, *flags) as server,
        Client(server.address, timeout=None) as client,
    ):
        play = _Play(client, member)
        play.to_end(strategy, wanted)

    figures = play.figures(paths, flags)
    result = Backtest(
        fill_rows=play.fills.rows,
        day_rows=figures["day"],
        symbol_rows=figures["symbol"],
        total=figures["total"][0],
        reports=play.fills.reports,
    )
    _check_agreement(result)
    return result


class _Play:
    """One pass over the scenario, and the commands that the strategy sent in it."""

    def __init__(self, client: Client, member: str) -> None:
        self._client = client
        self._orders = StrategyOrders(client, member)
        self.fills = FillBook(client.reports(member, from_seq=1))
        self._trader = Trader(member, self._orders, self.fills)

        # `run` merges files by time, and at one instant takes an earlier file's rows first.
        start_ns = int(client.simulation.get_time().time.timestamp()) * 1_000_000_000
        self._before_rows = OrderFile(start_ns)
        self._after_rows = OrderFile(start_ns)

    def to_end(self, strategy: Strategy, symbols: list[str]) -> None:
        # A filtered stream would be up to a second late in saying that it has no more.
        feed = self._client.feed()
        wanted = {symbol.upper() for symbol in symbols}
        while True:
            stop = self._client.simulation.advance_to(
                next_update=True, row_by_row=True, symbols=wanted
            )
            file = self._after_rows if stop.after_row else self._before_rows
            for event in feed.drain(up_to=stop.last_seq):
                if event.event == "update" and (not wanted or event.symbol in wanted):
                    self._orders.answer_to(event, file)
                    strategy(self._trader, event)

            # The server lets go of reports after a day.
            if not stop.at_update or stop.scenario_ended:
                self.fills.catch_up()
            if stop.scenario_ended:
                return

    def figures(self, paths: list[Path], flags: list[str]) -> dict[str, list[Row]]:
        """The tool's rows of profit and slippage, by their scope."""
        with tempfile.TemporaryDirectory() as folder:
            first = self._before_rows.save(Path(folder, "before.csv"))
            last = self._after_rows.save(Path(folder, "after.csv"))
            report = ["--profit", self._trader.member, "--format=jsonl"]
            output = run_tool("run", first, *paths, last, *report, *flags)

        figures: dict[str, list[Row]] = {"symbol": [], "day": [], "total": []}
        for line in output.splitlines():
            row = json.loads(line, parse_float=Decimal)
            if row["date"] is not None:
                row["date"] = datetime.date.fromisoformat(row["date"])
            figures[row.pop("scope")].append(row)
        return figures


def _check_agreement(result: Backtest) -> None:
    filled = sum(row["qty"] for row in result.fill_rows)
    counted = result.total["bought"] + result.total["sold"]
    if filled != counted:
        warnings.warn(
            f"The strategy filled {filled} shares, but its figures count {counted}, since its "
            "orders fared differently when the days were played again.",
            stacklevel=3,
        )


def _frame(rows: list[Row], columns: Sequence[str]) -> "pandas.DataFrame":
    try:
        import pandas
    except ImportError as error:
        hint = "Frames need pandas. Install it, or use fill_rows, day_rows and symbol_rows."
        raise ImportError(hint) from error
    return pandas.DataFrame(rows, columns=list(columns))
