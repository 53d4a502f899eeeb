"""What a strategy trades with in a backtest."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from auction_engine.api import Answer, Event, OrderEntry, OrderType, Side
from auction_engine.client import Client
from auction_engine.connection import Method
from auction_engine.fills import FillBook
from auction_engine.order_files import OrderFile
from auction_engine.records import PriceLike
from auction_engine.schema import FIELDS
from auction_engine.service import Names


class StrategyOrders(OrderEntry):
    """Order entry that fills in the member and the update's symbol, and notes each command."""

    def __init__(self, client: Client, member: str) -> None:
        super().__init__(client.connection)
        self._member = member
        self._moment: tuple[Event, OrderFile] | None = None

    def answer_to(self, update: Event, file: OrderFile) -> None:
        """For the backtest: the commands that follow are sent at this update."""
        self._moment = (update, file)

    def _call(self, names: Names, fields: Mapping[str, Any]) -> Any:
        assert self._moment is not None
        update, file = self._moment
        method = Method(*names)
        is_command = "request_id" in FIELDS[method.request]

        fields = dict(fields)
        defaults = {"member": self._member, "symbol": update.symbol}
        for name, default in defaults.items():
            if name in fields and fields[name] is None:
                fields[name] = default

        answer = super()._call(names, fields)

        # A command for all symbols may take effect in some, though it is not accepted.
        if is_command and (answer.accepted or fields.get("symbol") == "*"):
            file.add(update.time_ns, method.name, fields)
        return answer

    def _converse(self, names: Names, batches: Iterable[Mapping[str, Any]]) -> Iterator[Any]:
        raise TypeError("A strategy sends its commands one at a time.")


class Trader:
    """The strategy's member. Its commands arrive at the time of the update that it was given.

    `orders` has every method of order entry, such as cancel, modify and list_orders. There and
    here, the symbol is the update's unless another is given.
    """

    def __init__(self, member: str, orders: OrderEntry, fills: FillBook) -> None:
        self.member = member
        self.orders = orders
        self._fills = fills
        self._order_count = 0

    def buy(
        self, qty: int, type: OrderType | None = None, price: PriceLike | None = None, **terms: Any
    ) -> Answer:
        """Enters an order. The terms are those of `orders.submit`, and an id is made if none is."""
        return self._submit("buy", qty, type, price, terms)

    def sell(
        self, qty: int, type: OrderType | None = None, price: PriceLike | None = None, **terms: Any
    ) -> Answer:
        return self._submit("sell", qty, type, price, terms)

    def short(
        self, qty: int, type: OrderType | None = None, price: PriceLike | None = None, **terms: Any
    ) -> Answer:
        return self._submit("short", qty, type, price, terms)

    def position(self, symbol: str) -> int:
        """The shares bought less those sold, since the backtest began."""
        self._fills.catch_up()
        return self._fills.positions[symbol]

    def reports(self) -> list[Event]:
        """All that has happened to the member's orders so far, oldest first."""
        self._fills.catch_up()
        return list(self._fills.reports)

    def _submit(
        self,
        side: Side,
        qty: int,
        type: OrderType | None,
        price: PriceLike | None,
        terms: dict[str, Any],
    ) -> Answer:
        self._order_count += 1
        terms.setdefault("id", f"{side}-{self._order_count}")
        return self.orders.submit(side=side, qty=qty, type=type, price=price, **terms)
