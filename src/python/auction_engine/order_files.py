"""A strategy's commands as scenario files, so that `run` can play the same days again."""

import csv
import re
from collections.abc import Mapping
from datetime import datetime, timezone
from pathlib import Path
from typing import Any

from auction_engine.encoding import price_text

# Any other field of a command is written as a flag.
COLUMNS = (
    *("time", "action", "symbol", "id", "member", "side", "type", "tif", "qty", "price"),
    *("display", "improve_price", "directed_to", "counterparty", "capacity", "auction", "flags"),
)


class OrderFile:
    def __init__(self, start_ns: int) -> None:
        # The first row keeps the file from moving the first day of files that have no dates.
        self._rows = [{"time": _time_text(start_ns), "action": "advance"}]

    def add(self, time_ns: int, method: str, fields: Mapping[str, Any]) -> None:
        action = "new" if method == "Submit" else re.sub(r"\B(?=[A-Z])", "_", method).lower()
        row = {"time": _time_text(time_ns), "action": action}
        flags = []
        for name, value in {**fields, **(fields.get("terms") or {})}.items():
            if value is None or value is False or name in ("request_id", "terms"):
                continue
            if name in COLUMNS:
                row[name] = price_text(value)
            else:
                flags.append(name if value is True else f"{name}={value}")
        row["flags"] = " ".join(flags)
        self._rows.append(row)

    def save(self, path: Path) -> Path:
        with path.open("w", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, COLUMNS)
            writer.writeheader()
            writer.writerows(self._rows)
        return path


def _time_text(time_ns: int) -> str:
    seconds, nanoseconds = divmod(time_ns, 1_000_000_000)
    return f"{datetime.fromtimestamp(seconds, timezone.utc):%Y-%m-%dT%H:%M:%S}.{nanoseconds:09}Z"
