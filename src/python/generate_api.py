"""Writes the parts of the package that follow the protos. It needs protoc on the path.

api.py has the typed classes and methods, and schema.json says how each field is converted.
schema.binpb is a descriptor set, which unlike protoc's Python suits every version of protobuf.
"""

import json
import re
import subprocess
import tempfile
import textwrap
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from google.protobuf.descriptor_pb2 import FieldDescriptorProto, FileDescriptorSet

HERE = Path(__file__).resolve().parent
PROTOS = HERE.parents[1] / "protos"
PACKAGE = HERE / "auction_engine"

# The protos carry a price as a string, so only its name tells it from text.
PRICE_NAME = re.compile(r".*price.*|(.*_)?(bid|ask|low|high|close|floor|reference|amount|breaker)")

KINDS = {
    FieldDescriptorProto.TYPE_BOOL: "bool",
    FieldDescriptorProto.TYPE_DOUBLE: "float",
    FieldDescriptorProto.TYPE_ENUM: "enum",
    FieldDescriptorProto.TYPE_INT32: "int",
    FieldDescriptorProto.TYPE_INT64: "int",
    FieldDescriptorProto.TYPE_MESSAGE: "message",
    FieldDescriptorProto.TYPE_STRING: "str",
    FieldDescriptorProto.TYPE_UINT32: "int",
    FieldDescriptorProto.TYPE_UINT64: "int",
}
WELL_KNOWN = {".google.protobuf.Timestamp": "datetime", ".google.protobuf.Duration": "timedelta"}

# As in the .NET client. Any other service goes by its own name.
SERVICE_NAMES = {"AuctionFeed": "market", "OrderEntry": "orders", "ListingDesk": "desk"}

HEADER = '''"""The services and their answers. Written from the protos by generate_api.py."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import datetime, timedelta
from decimal import Decimal
from typing import Any, Literal, cast

from auction_engine.connection import Connection
from auction_engine.records import PriceLike, Record
from auction_engine.service import Service
'''


@dataclass(frozen=True)
class Field:
    kind: str
    type_name: str
    repeated: bool
    optional: bool
    is_event: bool


def snake_case(name: str) -> str:
    return re.sub(r"(?<=[a-z0-9])(?=[A-Z])", "_", name).lower()


def short_name(type_name: str) -> str:
    return type_name.rpartition(".")[2]


def compile_protos() -> Any:
    names = sorted(path.relative_to(PROTOS) for path in PROTOS.glob("auctionengine/**/*.proto"))
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder) / "protos.binpb"
        flags = ["-I.", "--include_imports", "--include_source_info", f"-o{output}"]
        subprocess.run(["protoc", *flags, *map(str, names)], cwd=PROTOS, check=True)
        return FileDescriptorSet.FromString(output.read_bytes())


def read_field(message: Any, field: Any) -> Field:
    kind = WELL_KNOWN.get(field.type_name, KINDS[field.type])
    if kind == "str" and PRICE_NAME.fullmatch(field.name):
        kind = "price"
    oneof = message.oneof_decl[field.oneof_index].name if field.HasField("oneof_index") else None
    return Field(
        kind=kind,
        type_name=short_name(field.type_name),
        repeated=field.label == FieldDescriptorProto.LABEL_REPEATED,
        optional=oneof is not None or field.type == FieldDescriptorProto.TYPE_MESSAGE,
        is_event=oneof == "event",
    )


def read_words(enum: Any) -> dict[str, int]:
    """The words of scenario files: SIDE_SHORT_EXEMPT is short_exempt."""
    prefix = snake_case(enum.name) + "_"
    return {v.name.lower().removeprefix(prefix): v.number for v in enum.value if v.number != 0}


def docstring(file: Any, path: list[int], indent: str) -> str:
    """The comment on what a path of field numbers leads to, as descriptor.proto defines it."""
    places = (place for place in file.source_code_info.location if list(place.path) == path)
    comment = " ".join(next(places).leading_comments.split())
    text = textwrap.fill(comment or "See the protos.", 90, subsequent_indent=indent)
    return f"{indent}r'''{text} '''"


class ApiWriter:
    def __init__(self, files: list[Any]) -> None:
        self.files = files
        self.enums = {enum.name: read_words(enum) for file in files for enum in file.enum_type}
        self.messages = {
            message.name: {field.name: read_field(message, field) for field in message.field}
            for file in files
            for message in file.message_type
        }
        self.event_holders = [
            name
            for name, fields in self.messages.items()
            if any(field.is_event for field in fields.values())
        ]

    def schema(self) -> str:
        messages = {
            message: {name: asdict(field) for name, field in fields.items()}
            for message, fields in self.messages.items()
        }
        return json.dumps({"enums": self.enums, "messages": messages}, indent=1)

    def source(self) -> str:
        parts = [HEADER]
        parts += [f"{name} = Literal{list(words)}" for name, words in self.enums.items()]
        parts.append(self.event_class())
        for file in self.files:
            for index, message in enumerate(file.message_type):
                if not message.name.endswith("Request") and message.name not in self.event_holders:
                    parts.append(
                        self.record_class(message.name, docstring(file, [4, index], "    "))
                    )
            parts += [self.service_class(file, index) for index in range(len(file.service))]
        parts.append(self.services_class())
        return "\n\n".join(parts) + "\n"

    def class_name(self, message: str) -> str:
        return "Event" if message in self.event_holders else message

    def answer_type(self, name: str, field: Field) -> str:
        names = {"price": "Decimal", "enum": field.type_name}
        names["message"] = self.class_name(field.type_name)
        if field.type_name.endswith("Request"):
            names["message"] = "Record"
        one = names.get(field.kind, field.kind)
        if field.repeated:
            return f"Sequence[{one}]"
        may_be_absent = (field.optional or field.kind == "enum") and name != "time"
        return f"{one} | None" if may_be_absent else one

    def request_type(self, field: Field) -> str:
        names = {"price": "PriceLike", "enum": field.type_name, "message": "Mapping[str, Any]"}
        one = names.get(field.kind, field.kind)
        return f"Iterable[{one}]" if field.repeated else one

    def record_class(self, message: str, doc: str) -> str:
        lines = [f"class {message}(Record):", doc]
        for name, field in self.messages[message].items():
            lines.append(f"    {name}: {self.answer_type(name, field)}")
        return "\n".join(lines)

    def event_class(self) -> str:
        """One class for the feed, reports and alerts, with the fields of every kind."""
        types: dict[str, set[str]] = {"time_ns": {"int"}}
        kinds = {"unknown"}
        for holder in self.event_holders:
            for name, field in self.messages[holder].items():
                if field.is_event:
                    kinds.add(name)
                flat = self.messages[field.type_name] if field.is_event else {name: field}
                for flat_name, flat_field in flat.items():
                    choices = self.answer_type(flat_name, flat_field).split(" | ")
                    types.setdefault(flat_name, set()).update(choices)

        lines = [
            "class Event(Record):",
            '    """Anything that happened. It has the fields of the kind that `event` names."""',
            f"    event: Literal{sorted(kinds)}",
        ]
        lines += [f"    {name}: {' | '.join(sorted(choices))}" for name, choices in types.items()]
        return "\n".join(lines)

    def services_class(self) -> str:
        lines = ["class Services:", "    def __init__(self, connection: Connection) -> None:"]
        for file in self.files:
            for service in file.service:
                name = SERVICE_NAMES.get(service.name, snake_case(service.name))
                lines.append(f"        self.{name} = {service.name}(connection)")
        return "\n".join(lines)

    def service_class(self, file: Any, index: int) -> str:
        service = file.service[index]
        lines = [f"class {service.name}(Service):", docstring(file, [6, index], "    ")]
        for number, method in enumerate(service.method):
            doc = docstring(file, [6, index, 2, number], "        ")
            lines += ["", *self.method(service.name, method, doc)]
        return "\n".join(lines)

    def method(self, service: str, method: Any, doc: str) -> list[str]:
        request = short_name(method.input_type)
        response = short_name(method.output_type)
        fields = self.messages[request]
        parameters = [f"{name}: {self.request_type(f)} | None = None" for name, f in fields.items()]
        if parameters:
            parameters.insert(0, "*")
        argument = "{" + ", ".join(f"{name!r}: {name}" for name in fields) + "}"
        result = self.class_name(response)
        call = "call"
        if method.server_streaming:
            result = f"Iterator[{result}]"
            call = "read"
        if method.client_streaming:
            parameters = ["batches: Iterable[Mapping[str, Any]]"]
            argument = "batches"
            call = "converse"

        names = (service, method.name, request, response)
        return [
            f"    def {snake_case(method.name)}(",
            *(f"        {parameter}," for parameter in ["self", *parameters]),
            f"    ) -> {result}:",
            doc,
            f"        return cast({result!r}, self._{call}({names}, {argument}))",
        ]


def descriptors(files: list[Any]) -> bytes:
    """The messages alone. The services' HTTP routes would bring in Google's API protos."""
    kept = FileDescriptorSet()
    for file in files:
        if file.package == "google.api" or file.name == "google/protobuf/descriptor.proto":
            continue
        copy = kept.file.add()
        copy.CopyFrom(file)
        copy.ClearField("service")
        copy.ClearField("source_code_info")
        copy.dependency[:] = [name for name in file.dependency if "google/api/" not in name]
    return bytes(kept.SerializeToString())


def main() -> None:
    files = list(compile_protos().file)
    writer = ApiWriter([file for file in files if file.package == "auctionengine.v1"])
    (PACKAGE / "api.py").write_text(writer.source(), encoding="utf-8")
    (PACKAGE / "schema.json").write_text(writer.schema(), encoding="utf-8")
    (PACKAGE / "schema.binpb").write_bytes(descriptors(files))


if __name__ == "__main__":
    main()
