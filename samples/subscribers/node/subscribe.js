// Follows the feed from its first message, and resumes after a disconnect. It needs only the protos.
//   npm install
//   node subscribe.js [HOST:PORT [SYMBOL...]]
import { setTimeout as pause } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import grpc from '@grpc/grpc-js';
import loader from '@grpc/proto-loader';

const [address = '127.0.0.1:50051', ...symbols] = process.argv.slice(2);
const includeDirs = [fileURLToPath(new URL('../../../protos', import.meta.url))];
const protos = loader.loadSync('auctionengine/v1/feed.proto', { includeDirs, longs: String, defaults: true });
const { AuctionFeed } = grpc.loadPackageDefinition(protos).auctionengine.v1;
const feed = new AuctionFeed(address, grpc.credentials.createInsecure(), { 'grpc.max_reconnect_backoff_ms': 1000 });

// The server sends a batch at least every second, so one that is silent for this long is lost.
const SILENCE_MS = 10_000;

function show({ seq, symbol, update, auction }) {
  if (update) {
    console.log(`${seq} ${symbol} paired ${update.pairedShares}, imbalance ${update.imbalanceShares}`);
  } else if (auction) {
    console.log(`${seq} ${symbol} traded ${auction.price ? `${auction.shares} at ${auction.price}` : 'nothing'}`);
  }
}

let position = { fromSeq: 1 };
for (;;) {
  const call = feed.subscribe({ symbols, ...position });
  const watchdog = setTimeout(() => call.cancel(), SILENCE_MS);
  try {
    for await (const batch of call) {
      watchdog.refresh();
      batch.messages.forEach(show);
      position = { runId: batch.runId, partition: batch.partition, fromSeq: `${BigInt(batch.lastSeq) + 1n}` };
    }
  } catch (error) {
    // OUT_OF_RANGE says that to go on would leave a gap. Neither it nor a bad request is mended by trying again.
    if ([grpc.status.OUT_OF_RANGE, grpc.status.INVALID_ARGUMENT].includes(error.code)) {
      console.error(`${grpc.status[error.code]}: ${error.details}`);
      process.exit(1);
    }
    console.error(`${grpc.status[error.code]}: reconnecting`);
  }
  clearTimeout(watchdog);
  await pause(500);
}
