"""Streams of events that carry on where they were when the server is lost."""

import logging
import time
from collections import deque
from collections.abc import Mapping
from typing import Any, NamedTuple

import grpc

from auction_engine.api import Event, SymbolSnapshot
from auction_engine.connection import (
    LOST_SERVER_CODES,
    RETRY_PAUSE_SECONDS,
    Connection,
    ExchangeError,
    Method,
    failure,
)
from auction_engine.decoding import decode

log = logging.getLogger("auction_engine")

START_FIELDS = ("from_seq", "from_oldest", "snapshot")


class Position(NamedTuple):
    """The last number that was dealt with. Store it, and give it as `after` to go on from there."""

    run_id: str
    partition: int
    seq: int


class EventStream:
    """An iterator of events, with no gap and no repeat. It is subscribed as soon as it is made.

    It waits for a lost server for as long as it takes, and ends only when it or its client is
    closed. If the server no longer holds the next event, it raises OUT_OF_RANGE.
    """

    def __init__(
        self,
        connection: Connection,
        method: Method,
        fields: Mapping[str, Any],
        after: Position | None,
    ) -> None:
        if after is not None and any(fields.get(name) for name in START_FIELDS):
            raise ValueError("after says where to start, so give no other start with it.")

        self.snapshot: list[SymbolSnapshot] = []
        """Each symbol as it was before the first event, if a snapshot was asked for."""

        self._connection = connection
        self._method = method
        self._fields = fields
        self._received = Position(*after) if after is not None else None
        self._unread: deque[Any] = deque()
        self._call: Any = None
        self._is_closed = False
        self._receive(give_up=time.monotonic() + connection.retry_for)

    def __enter__(self) -> "EventStream":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __iter__(self) -> "EventStream":
        return self

    def __next__(self) -> Event:
        while not self._unread and self._is_open:
            self._receive()
        if not self._is_open:
            raise StopIteration
        event: Event = decode(self._unread.popleft())
        return event

    @property
    def position(self) -> Position:
        """Where the events that have been taken end."""
        assert self._received is not None
        if self._unread:
            return self._received._replace(seq=self._unread[0].seq - 1)
        return self._received

    def drain(self, up_to: int | None = None) -> list[Event]:
        """Takes all the events that are published by now, or those up to a number.

        It raises if the server stays lost for the client's `retry_for`.
        """
        last = self._last_published() if up_to is None else up_to
        events = []
        while self.position.seq < last and self._is_open:
            if self._unread:
                events.append(next(self))
            else:
                self._receive(give_up=time.monotonic() + self._connection.retry_for)
        return events

    def close(self) -> None:
        """Ends the iteration. Any thread may call it."""
        self._is_closed = True
        self._hang_up()

    @property
    def _is_open(self) -> bool:
        return not self._is_closed and not self._connection.closed.is_set()

    def _last_published(self) -> int:
        # A subscription that starts from now is told the last number at once.
        whose = {name: value for name, value in self._fields.items() if name == "member"}
        whose["run_id"] = self.position.run_id
        with EventStream(self._connection, self._method, whose, after=None) as probe:
            return probe.position.seq

    def _receive(self, give_up: float | None = None) -> None:
        """Reads one batch, from a new call if the last is lost."""
        is_logged = False
        while self._is_open:
            try:
                self._keep(self._read_batch())
                return
            except ExchangeError as error:
                self._hang_up()
                is_late = give_up is not None and time.monotonic() > give_up
                if error.code not in LOST_SERVER_CODES or is_late:
                    raise
                if self._is_open and not is_logged:
                    log.warning("%s will resume, after %s", self._method.name, error)
                    is_logged = True
                self._connection.closed.wait(RETRY_PAUSE_SECONDS)

    def _read_batch(self) -> Any:
        call = self._call or self._connection.open_stream(self._method, self._request())
        self._call = call
        try:
            batch = next(call)
            if self._fields.get("snapshot") and self._received is None:
                batch = self._read_snapshot(batch, call)
            return batch
        except StopIteration:
            raise ExchangeError("UNAVAILABLE", "The server ended the stream.") from None
        except grpc.RpcError as error:
            raise failure(error) from None

    def _read_snapshot(self, batch: Any, call: Any) -> Any:
        """Gives its last page. Until then there is no position, so a cut one starts again."""
        symbols = list(batch.snapshot.symbols)
        while batch.snapshot.next_page_token:
            batch = next(call)
            symbols += batch.snapshot.symbols
        self.snapshot = [decode(symbol) for symbol in symbols]
        return batch

    def _request(self) -> Mapping[str, Any]:
        if self._received is None:
            return self._fields
        request = {name: value for name, value in self._fields.items() if name not in START_FIELDS}
        request["run_id"] = self._received.run_id
        request["partition"] = self._received.partition
        request["from_seq"] = self._received.seq + 1
        return request

    def _keep(self, batch: Any) -> None:
        if self._received is not None and batch.first_seq != self._received.seq + 1:
            due = self._received.seq + 1
            raise ExchangeError("DATA_LOSS", f"Number {due} was due, but {batch.first_seq} came.")
        self._unread += batch.reports if self._method.response == "ReportBatch" else batch.messages
        self._received = Position(batch.run_id, batch.partition, batch.last_seq)

    def _hang_up(self) -> None:
        call = self._call
        self._call = None
        if call is not None:
            call.cancel()
