"""What the classes in api.py make their calls with."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from auction_engine.connection import Connection, Method, responses
from auction_engine.decoding import decode

Names = tuple[str, str, str, str]


class Service:
    def __init__(self, connection: Connection) -> None:
        self._connection = connection

    def _call(self, names: Names, fields: Mapping[str, Any]) -> Any:
        return decode(self._connection.call(Method(*names), fields))

    def _read(self, names: Names, fields: Mapping[str, Any]) -> Iterator[Any]:
        return map(decode, responses(self._connection.open_stream(Method(*names), fields)))

    def _converse(self, names: Names, batches: Iterable[Mapping[str, Any]]) -> Iterator[Any]:
        return map(decode, self._connection.converse(Method(*names), batches))
