"""A member's fills, as its reports give them."""

from collections import Counter
from typing import Any

from auction_engine.api import Event
from auction_engine.streams import EventStream

FILL_COLUMNS = ("time", "symbol", "id", "side", "qty", "price", "auction", "trade_id")


class FillBook:
    """The fills that stand, here and at other markets, and the position that they come to."""

    def __init__(self, stream: EventStream) -> None:
        self._stream = stream
        self.reports: list[Event] = []
        self.rows: list[dict[str, Any]] = []
        self.positions: Counter[str] = Counter()
        self._routed_sides: dict[tuple[str, str], str] = {}

    def catch_up(self) -> None:
        for report in self._stream.drain():
            self.reports.append(report)
            self._take(report)

    def _take(self, report: Event) -> None:
        if report.event == "fill":
            self._add(report.as_dict())
        elif report.event == "routed":
            side = "buy" if report.side == "buy" else "sell"
            self._routed_sides[report.symbol, report.id] = side
        elif report.event == "route_filled":
            self._add({**report.as_dict(), "side": self._routed_sides[report.symbol, report.id]})
        elif report.event == "busted":
            self._remove(report)

    def _add(self, fields: dict[str, Any]) -> None:
        row = {column: fields.get(column) for column in FILL_COLUMNS}
        self.rows.append(row)
        self.positions[fields["symbol"]] += _signed_shares(row)

    def _remove(self, bust: Event) -> None:
        broken = (bust.symbol, bust.trade_id, bust.side)
        for index in reversed(range(len(self.rows))):
            row = self.rows[index]
            if (row["symbol"], row["trade_id"], row["side"]) == broken:
                self.positions[bust.symbol] -= _signed_shares(row)
                del self.rows[index]
                return


def _signed_shares(row: dict[str, Any]) -> int:
    return int(row["qty"] if row["side"] == "buy" else -row["qty"])
