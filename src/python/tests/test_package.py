import re
import subprocess
import sys
import textwrap
from pathlib import Path

from auction_engine import Client, Server, api
from auction_engine.schema import FIELDS

# A new string field in the protos is a price if generate_api.py's PRICE_NAME says so.
PRICE_WORDS = re.compile(r"price|bid|ask|collar|band|amount|cash|value|slippage|profit")


def test_every_method_of_the_protos_is_there(checkout: Path) -> None:
    protos = "".join(path.read_text() for path in checkout.glob("protos/auctionengine/v1/*.proto"))
    services = re.findall(r"^service (\w+) \{(.*?)^\}", protos, re.DOTALL | re.MULTILINE)

    assert len(services) >= 5
    for service, body in services:
        methods = {name.replace("_", "") for name in vars(getattr(api, service)) if name[0] != "_"}
        assert methods == {name.lower() for name in re.findall(r"rpc (\w+)\(", body)}


def test_no_price_is_left_as_text() -> None:
    texts = {name for fields in FIELDS.values() for name, f in fields.items() if f.kind == "str"}

    assert [name for name in texts if PRICE_WORDS.search(name)] == []


def test_the_pages_code_is_from_the_samples(checkout: Path) -> None:
    samples = [path.read_text() for path in checkout.glob("samples/python/*.py")]
    page = (checkout / "docs/python.md").read_text()
    blocks = re.findall(r"```python\n(.*?)```", page, re.DOTALL)

    assert blocks
    for block in blocks:
        forms = (block, textwrap.indent(block, "    "))
        assert any(form in sample for form in forms for sample in samples), block


def test_the_sample_follows_a_feed(
    exchange: Client, exchange_server: Server, checkout: Path
) -> None:
    scenario = checkout / "samples/scenarios/closing-auction.csv"
    exchange.simulation.reset(scenario=scenario.read_text())
    exchange.simulation.advance_to(time_of_day="16:00")
    command = [sys.executable, checkout / "samples/python/follow.py", exchange_server.address]

    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as sample:
        close = next(line for line in sample.stdout if " 16:00:00" in line)
        sample.terminate()

    assert close == "2012-03-23 16:00:00-04:00 ZVZZT traded 5000 at 25.02\n"
