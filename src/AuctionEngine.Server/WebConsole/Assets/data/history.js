// All that the feed still holds about one symbol, grouped by auction.
import { changed } from './changes.js';
import { follow } from './follow.js';
import { word } from './format.js';

/** Follows a symbol. Each of its auctions has its kind, its updates, and once it has run its result. */
export function followSymbol(symbol, signal) {
  const history = { auctions: [], news: [] };
  let current = null;

  function auctionOf(kind, time) {
    if (current?.kind !== kind) history.auctions.push(current = { kind, began: time, updates: [] });
    return current;
  }

  function add(message) {
    const time = Date.parse(message.time);
    if (message.update) {
      auctionOf(message.update.auction, time).updates.push({ ...message.update, time });
      return;
    }

    if (message.auction) auctionOf(message.auction.auction, time).result = { ...message.auction, time };
    if (message.auction || (message.status && word(message.status.status) !== 'quote_only')) current = null;
    history.news.push(message);
  }

  follow(signal, 'feed', { symbols: symbol }, {
    onBatch(batch) {
      batch.messages.forEach(add);
      changed();
    },
    onRestart() {
      [history.auctions, history.news, current] = [[], [], null];
    },
  });
  return history;
}
