"""Takes the other side of closing imbalances, and prints what that made each day.

Usage: offset_imbalances.py SCENARIO...
"""

import sys
from datetime import time

from auction_engine import Event, Trader, backtest


def offset(trader: Trader, update: Event) -> None:
    """Answers half of any large imbalance with a late order, a minute before the close."""
    is_due = update.auction == "close" and update.time.time() == time(15, 59)
    if not is_due or update.imbalance_shares < 1_000:
        return

    shares = update.imbalance_shares // 2
    if update.imbalance_side == "buy":
        trader.sell(shares, "lloc", update.reference_high)
    else:
        trader.buy(shares, "lloc", update.reference_low)


if __name__ == "__main__":
    result = backtest(sys.argv[1:], offset)
    print(result.days[["date", "bought", "sold", "fill_rate", "profit", "close_slippage"]])
    print(f"{len(result.fills)} fills in {len(result.days)} days, profit {result.total['profit']}")
