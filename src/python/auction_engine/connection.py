"""The channel to one server, and the calls that are made on it."""

import threading
import time
import uuid
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import urlsplit

import grpc

from auction_engine.encoding import encode
from auction_engine.schema import FIELDS, PACKAGE, message_class

RETRY_PAUSE_SECONDS = 0.1

# gRPC gives the last three for a connection or a stream that was cut.
LOST_SERVER_CODES = {"UNAVAILABLE", "DEADLINE_EXCEEDED", "CANCELLED", "INTERNAL", "UNKNOWN"}

CHANNEL_OPTIONS = {
    # Pings find a server that has frozen, or a network that has gone quiet.
    "grpc.keepalive_time_ms": 10_000,
    "grpc.keepalive_timeout_ms": 5_000,
    "grpc.http2.max_pings_without_data": 0,
    "grpc.initial_reconnect_backoff_ms": 100,
    "grpc.max_reconnect_backoff_ms": 1_000,
}


class ExchangeError(Exception):
    """A call failed. `code` is gRPC's name for why, such as "INVALID_ARGUMENT".

    A command that breaks a rule is no failure: its answer has `accepted` false.
    """

    def __init__(self, code: str, message: str) -> None:
        super().__init__(code, message)
        self.code = code
        self.message = message

    def __str__(self) -> str:
        return f"{self.code}: {self.message}"


class Method(NamedTuple):
    service: str
    name: str
    request: str
    response: str


def failure(error: Any) -> ExchangeError:
    return ExchangeError(error.code().name, error.details())


class Connection:
    """Sends requests, and gives protobuf's own messages."""

    def __init__(
        self,
        address: str,
        token: str | None,
        ca_file: str | Path | None,
        timeout: float | None,
        retry_for: float,
    ) -> None:
        self.closed = threading.Event()
        self.retry_for = retry_for
        self._timeout = timeout
        self._metadata = [("authorization", f"Bearer {token}")] if token else []
        self._channel = _open_channel(address, ca_file)

    def close(self) -> None:
        self.closed.set()
        self._channel.close()

    def call(self, method: Method, fields: Mapping[str, Any]) -> Any:
        """A command gets a request id, which makes it safe to send again if the server is lost."""
        request = encode(method.request, fields)
        is_repeatable = "request_id" in FIELDS[method.request]
        if is_repeatable and not request.request_id:
            request.request_id = uuid.uuid4().hex

        stub = self._stub(self._channel.unary_unary, method)
        give_up = time.monotonic() + self.retry_for
        while True:
            try:
                return stub(request, metadata=self._metadata, timeout=self._timeout)
            except grpc.RpcError as error:
                may_retry = is_repeatable and error.code().name in LOST_SERVER_CODES
                if not may_retry or time.monotonic() > give_up:
                    raise failure(error) from None
                if self.closed.wait(RETRY_PAUSE_SECONDS):
                    raise failure(error) from None

    def open_stream(self, method: Method, fields: Mapping[str, Any]) -> Any:
        stub = self._stub(self._channel.unary_stream, method)
        return stub(encode(method.request, fields), metadata=self._metadata)

    def converse(self, method: Method, batches: Iterable[Mapping[str, Any]]) -> Iterator[Any]:
        """A batch that cannot be encoded raises here, once the earlier ones are answered."""
        problems = []

        def requests() -> Iterator[Any]:
            # gRPC reads these on a thread of its own, where an error would only be logged.
            try:
                for batch in batches:
                    yield encode(method.request, batch)
            except Exception as problem:
                problems.append(problem)

        stub = self._stub(self._channel.stream_stream, method)
        yield from responses(stub(requests(), metadata=self._metadata))
        if problems:
            raise problems[0]

    @staticmethod
    def _stub(factory: Any, method: Method) -> Any:
        return factory(
            f"/{PACKAGE}.{method.service}/{method.name}",
            request_serializer=message_class(method.request).SerializeToString,
            response_deserializer=message_class(method.response).FromString,
        )


def responses(call: Any) -> Iterator[Any]:
    try:
        yield from call
    except grpc.RpcError as error:
        raise failure(error) from None
    finally:
        call.cancel()


def _open_channel(address: str, ca_file: str | Path | None) -> Any:
    url = urlsplit(address if "://" in address else f"http://{address}")
    if url.scheme not in ("http", "https") or not url.hostname:
        raise ValueError(f"{address!r} is not an address such as http://127.0.0.1:50051.")

    options = list(CHANNEL_OPTIONS.items())
    if url.hostname in ("localhost", "127.0.0.1", "::1"):
        options.append(("grpc.enable_http_proxy", 0))
    if url.scheme == "https":
        authorities = Path(ca_file).read_bytes() if ca_file else None
        return grpc.secure_channel(url.netloc, grpc.ssl_channel_credentials(authorities), options)
    if ca_file:
        raise ValueError("ca_file has no use unless the address starts with https://.")
    return grpc.insecure_channel(url.netloc, options)
