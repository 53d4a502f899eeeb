"""The plain values that answers and events are made of."""

from decimal import Decimal
from types import SimpleNamespace
from typing import TYPE_CHECKING, Any, TypeAlias
from zoneinfo import ZoneInfo

NEW_YORK = ZoneInfo("America/New_York")

PriceLike: TypeAlias = Decimal | str | float

if TYPE_CHECKING:
    # A type checker lets a SimpleNamespace have any attribute, and would miss a misspelt field.
    _Namespace = object
else:
    _Namespace = SimpleNamespace


class Record(_Namespace):
    """A message from the server, with its fields as attributes. An absent field is None."""

    def __init_subclass__(cls) -> None:
        _classes.setdefault(cls.__name__, cls)

    @staticmethod
    def named(message: str) -> "type[Record]":
        """The class that api.py has for a message."""
        return _classes[message]

    def as_dict(self) -> dict[str, Any]:
        """The fields by name, such as for a row of a frame."""
        return dict(vars(self))


_classes: dict[str, type[Record]] = {}
