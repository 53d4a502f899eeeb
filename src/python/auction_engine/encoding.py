"""Turns Python values into requests."""

from collections.abc import Mapping
from datetime import datetime, timedelta, timezone
from decimal import Decimal
from typing import Any

from auction_engine.schema import ENUM_NUMBERS, FIELDS, Field, message_class

EPOCH = datetime(1970, 1, 1, tzinfo=timezone.utc)


def encode(message: str, values: Mapping[str, Any]) -> Any:
    """A request with these fields. Those that are None are left unset."""
    fields = FIELDS[message]
    encoded = {}
    for name, value in values.items():
        if name not in fields:
            raise TypeError(f"{message} has no field {name!r}. It has: {', '.join(fields)}.")
        if value is not None:
            encoded[name] = _encode_field(name, fields[name], value)

    request = message_class(message)(**encoded)

    # Of two fields of one oneof, protobuf would keep the last and say nothing.
    for oneof in request.DESCRIPTOR.oneofs:
        given = [field.name for field in oneof.fields if field.name in encoded]
        if len(given) > 1:
            raise ValueError(f"Give only one of {' and '.join(given)}.")
    return request


def price_text(price: object) -> str:
    """A price as the server reads it. Nothing is rounded, so it refuses a fifth decimal."""
    if not isinstance(price, Decimal):
        return str(price)
    text = format(price, "f")
    return text.rstrip("0").removesuffix(".") if "." in text else text


def _encode_field(name: str, field: Field, value: Any) -> Any:
    if not field.repeated:
        return _encode_value(name, field, value)
    if isinstance(value, str):
        raise TypeError(f"{name} takes a list, such as [{value!r}].")
    return [_encode_value(name, field, item) for item in value]


def _encode_value(name: str, field: Field, value: Any) -> Any:
    match field.kind:
        case "price":
            return price_text(value)
        case "enum":
            numbers = ENUM_NUMBERS[field.type_name]
            if value not in numbers:
                raise ValueError(f"{name}: {value!r} is not one of {', '.join(numbers)}.")
            return numbers[value]
        case "datetime":
            if value.tzinfo is None:
                raise ValueError(f"{name} needs a time zone, such as auction_engine.NEW_YORK.")
            seconds, rest = divmod(value - EPOCH, timedelta(seconds=1))
            return {"seconds": seconds, "nanos": rest.microseconds * 1000}
        case "timedelta":
            sign = -1 if value < timedelta(0) else 1
            seconds, rest = divmod(abs(value), timedelta(seconds=1))
            return {"seconds": sign * seconds, "nanos": sign * rest.microseconds * 1000}
        case "message":
            return encode(field.type_name, value)
        case _:
            return value
