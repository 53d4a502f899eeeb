"""A client for one server."""

from collections.abc import Callable, Iterable, Iterator
from datetime import datetime
from pathlib import Path
from typing import Any, Protocol, TypeVar

from auction_engine.api import Services
from auction_engine.connection import Connection, Method
from auction_engine.streams import EventStream, Position

FEED = Method("AuctionFeed", "Subscribe", "SubscribeRequest", "FeedBatch")
QUOTES = Method("AuctionFeed", "SubscribeQuotes", "SubscribeRequest", "FeedBatch")
REPORTS = Method("OrderEntry", "StreamReports", "StreamReportsRequest", "ReportBatch")


class Client(Services):
    """Has each service of the API as an attribute: market, orders, desk, simulation and so on.

    Args:
        address: The gRPC address. With https:// it speaks TLS.
        token: An account's token, if the server has accounts.
        ca_file: The PEM certificate that the server's is signed by, if no public one is.
        timeout: The seconds that a call waits for its answer, or None for no limit.
        retry_for: The seconds for which a command is sent again while the server is lost.
    """

    def __init__(
        self,
        address: str = "http://127.0.0.1:50051",
        *,
        token: str | None = None,
        ca_file: str | Path | None = None,
        timeout: float | None = 30,
        retry_for: float = 30,
    ) -> None:
        self.connection = Connection(address, token, ca_file, timeout, retry_for)
        super().__init__(self.connection)

    def __enter__(self) -> "Client":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """Closes the connection, which ends its streams."""
        self.connection.close()

    def feed(
        self,
        symbols: Iterable[str] = (),
        *,
        events: Iterable[str] = (),
        skip_empty_updates: bool = False,
        snapshot: bool = False,
        from_seq: int = 0,
        from_oldest: bool = False,
        from_time: datetime | None = None,
        after: Position | None = None,
    ) -> EventStream:
        """The public feed, by default for all symbols and from now on."""
        fields = {
            "symbols": _repeatable(symbols),
            "events": _repeatable(events),
            "skip_empty_updates": skip_empty_updates,
            "snapshot": snapshot,
            "from_seq": from_seq,
            "from_oldest": from_oldest,
            "from_time": from_time,
        }
        return EventStream(self.connection, FEED, fields, after)

    def quotes(
        self, symbols: Iterable[str] = (), *, snapshot: bool = False, after: Position | None = None
    ) -> EventStream:
        """The best bid and offer, and each trade."""
        fields = {"symbols": _repeatable(symbols), "snapshot": snapshot}
        return EventStream(self.connection, QUOTES, fields, after)

    def reports(
        self,
        member: str = "",
        *,
        from_seq: int = 0,
        from_oldest: bool = False,
        after: Position | None = None,
    ) -> EventStream:
        """What happens to a member's orders, by default from now on."""
        fields = {"member": member, "from_seq": from_seq, "from_oldest": from_oldest}
        return EventStream(self.connection, REPORTS, fields, after)


class Page(Protocol):
    next_page_token: str


PageT = TypeVar("PageT", bound=Page)


def pages(method: Callable[..., PageT], **fields: Any) -> Iterator[PageT]:
    """Each page of a list, as in pages(client.orders.list_orders, member="ALFA")."""
    page = method(**fields)
    yield page
    while page.next_page_token:
        fields["page_token"] = page.next_page_token
        page = method(**fields)
        yield page


def _repeatable(names: Iterable[str]) -> list[str]:
    """A list, since each resumption sends it again. One name may stand alone."""
    return [names] if isinstance(names, str) else list(names)
