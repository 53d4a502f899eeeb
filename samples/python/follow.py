"""Prints each imbalance as it is published. Usage: follow.py ADDRESS [SYMBOL...]"""

import sys

from auction_engine import Client

with Client(sys.argv[1]) as client:
    for event in client.feed(sys.argv[2:], from_oldest=True):
        if event.event == "update" and event.imbalance_shares > 0:
            print(event.time, event.symbol, event.imbalance_side, event.imbalance_shares)
        elif event.event == "auction":
            print(event.time, event.symbol, "traded", event.shares, "at", event.price, flush=True)
