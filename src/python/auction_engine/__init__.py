"""AuctionEngine from Python: the feed, orders, the desk, a server for tests, and backtests."""

from auction_engine.api import Answer, Event
from auction_engine.backtesting import Backtest, backtest
from auction_engine.client import Client, pages
from auction_engine.connection import ExchangeError
from auction_engine.records import NEW_YORK, Record
from auction_engine.streams import EventStream, Position
from auction_engine.tool import Server, ToolError, run_tool
from auction_engine.trader import Trader

__all__ = [
    "NEW_YORK",
    "Answer",
    "Backtest",
    "Client",
    "Event",
    "EventStream",
    "ExchangeError",
    "Position",
    "Record",
    "Server",
    "ToolError",
    "Trader",
    "backtest",
    "pages",
    "run_tool",
]
