"""Turns the server's messages into records."""

from datetime import datetime, timedelta
from decimal import Decimal
from typing import Any

from auction_engine.records import NEW_YORK, Record
from auction_engine.schema import ENUM_WORDS, EVENT_HOLDERS, FIELDS, Field


def decode(message: Any) -> Any:
    name = message.DESCRIPTOR.name
    if name in EVENT_HOLDERS:
        return decode_event(message)
    record = Record.named(name)()
    vars(record).update(_decode_fields(message))
    return record


def decode_event(message: Any) -> Any:
    """Lays an event's own fields beside its time and symbol, as a line of JSONL has them."""
    kind = message.WhichOneof("event")
    event = Record.named("Event")()
    fields = vars(event)
    fields["event"] = kind or "unknown"
    fields.update(_decode_fields(message))
    fields["time_ns"] = nanoseconds(message.time)
    if kind:
        fields.update(_decode_fields(getattr(message, kind)))
    return event


def nanoseconds(timestamp: Any) -> int:
    return int(timestamp.seconds * 1_000_000_000 + timestamp.nanos)


def _decode_fields(message: Any) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for name, field in FIELDS[message.DESCRIPTOR.name].items():
        if field.is_event:
            continue
        if field.repeated:
            values[name] = [_decode_value(field, item) for item in getattr(message, name)]
        elif field.optional and not message.HasField(name):
            values[name] = None
        else:
            values[name] = _decode_value(field, getattr(message, name))
    return values


def _decode_value(field: Field, value: Any) -> Any:
    match field.kind:
        case "price":
            return Decimal(value) if value else None
        case "enum":
            # A later server may send a value that has no word here. It is not absent.
            return ENUM_WORDS[field.type_name].get(value, str(value)) if value else None
        case "datetime":
            second = datetime.fromtimestamp(value.seconds, NEW_YORK)
            return second.replace(microsecond=value.nanos // 1000)
        case "timedelta":
            return timedelta(seconds=value.seconds, microseconds=value.nanos // 1000)
        case "message":
            return decode(value)
        case _:
            return value
