"""Follows the feed from its first message, and resumes after a disconnect. It needs only the protos.

    pip install grpcio grpcio-tools
    python -m grpc_tools.protoc -I ../../../protos --python_out=. --grpc_python_out=. $(find ../../../protos -name '*.proto')
    python subscribe.py [HOST:PORT [SYMBOL...]]
"""

import sys
import time

import grpc
from auctionengine.v1 import feed_pb2, feed_pb2_grpc

# OUT_OF_RANGE says that to go on would leave a gap. Neither it nor a bad request is mended by trying again.
FINAL = (grpc.StatusCode.OUT_OF_RANGE, grpc.StatusCode.INVALID_ARGUMENT)

# Pings find a server that has gone without closing its connection.
OPTIONS = [("grpc.keepalive_time_ms", 10_000), ("grpc.max_reconnect_backoff_ms", 1_000)]


def show(message):
    if message.HasField("update"):
        update = message.update
        print(message.seq, message.symbol, f"paired {update.paired_shares}, imbalance {update.imbalance_shares}", flush=True)
    elif message.HasField("auction"):
        auction = message.auction
        result = f"{auction.shares} at {auction.price}" if auction.HasField("price") else "nothing"
        print(message.seq, message.symbol, "traded", result, flush=True)


def main(address="127.0.0.1:50051", *symbols):
    feed = feed_pb2_grpc.AuctionFeedStub(grpc.insecure_channel(address, OPTIONS))
    position = {"from_seq": 1}
    while True:
        try:
            for batch in feed.Subscribe(feed_pb2.SubscribeRequest(symbols=symbols, **position)):
                for message in batch.messages:
                    show(message)
                position = {"run_id": batch.run_id, "partition": batch.partition, "from_seq": batch.last_seq + 1}
        except grpc.RpcError as error:
            if error.code() in FINAL:
                sys.exit(f"{error.code().name}: {error.details()}")
            print(f"{error.code().name}: reconnecting", file=sys.stderr)
        time.sleep(0.5)


if __name__ == "__main__":
    main(*sys.argv[1:])
