"""What the protos define, from the files that generate_api.py wrote."""

import json
from dataclasses import dataclass
from importlib.resources import files
from typing import Any

from google.protobuf import descriptor_pb2, message_factory

PACKAGE = "auctionengine.v1"


@dataclass(frozen=True)
class Field:
    kind: str
    type_name: str
    repeated: bool
    optional: bool
    is_event: bool


_folder = files("auction_engine")
_schema = json.loads(_folder.joinpath("schema.json").read_bytes())
_protos = descriptor_pb2.FileDescriptorSet.FromString(_folder.joinpath("schema.binpb").read_bytes())

# These have a pool of their own, so a program may also import stubs made from the same protos.
_classes = message_factory.GetMessages(list(_protos.file))

ENUM_NUMBERS: dict[str, dict[str, int]] = _schema["enums"]
ENUM_WORDS = {
    enum: {number: word for word, number in numbers.items()}
    for enum, numbers in ENUM_NUMBERS.items()
}
FIELDS = {
    message: {name: Field(**field) for name, field in fields.items()}
    for message, fields in _schema["messages"].items()
}
EVENT_HOLDERS = {
    message for message, fields in FIELDS.items() if any(f.is_event for f in fields.values())
}


def message_class(name: str) -> Any:
    return _classes[f"{PACKAGE}.{name}"]
