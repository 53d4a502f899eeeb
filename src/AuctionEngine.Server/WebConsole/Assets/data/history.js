// All that the feed still holds about one symbol, grouped by auction.
import { changed } from './changes.js';
import { follow } from './follow.js';
import { date, word } from './format.js';

const isDaily = kind => ['open', 'close'].includes(word(kind));

class SymbolHistory {
  /**
   * Each has its kind and its updates. One that has run has its result, and one that has not may be calledOff,
   * which says why. Its official price is as the desk last corrected it.
   */
  auctions = [];

  /** The latest day's price bands. A point with no prices is where they lapsed. */
  bands = [];

  news = [];
  #current = null;
  #isQuoteOnly = false;

  clear() {
    this.auctions = [];
    this.bands = [];
    this.news = [];
    this.#current = null;
  }

  add(message) {
    const { update, bands, auction, status, notice, official, correction } = message;
    const time = Date.parse(message.time);
    if (update) {
      this.#auctionOf(update.auction, time).updates.push({ ...update, time });
      return;
    }

    const wasInLimitState = word(this.bands.at(-1)?.limitState);
    if (!bands || word(bands.limitState) || wasInLimitState) this.news.push(message);

    if (bands) this.#addBands({ ...bands, time });
    else if (status) this.#changeStatus(word(status.status), time);
    else if (auction) this.#finish({ ...auction, time });
    else if (official) this.#setOfficial(official.kind, time, { price: official.price });
    else if (word(correction?.what) === 'official') {
      this.#setOfficial(correction.auction, time, { price: correction.price, isCorrected: true });
    } else if (word(notice?.change) === 'suspended' && notice.auction === this.#current?.kind) {
      this.#callOff('suspended by the desk');
    }
  }

  #latest(kind, time) {
    return this.auctions.findLast(auction => auction.kind === kind && date(auction.began) === date(time));
  }

  #auctionOf(kind, time) {
    if (this.#current?.kind === kind) return this.#current;
    this.#callOff('another auction took its place');

    // The open and the close come back after a halt or a reinstatement.
    const earlier = isDaily(kind) && this.#latest(kind, time);
    const auction = earlier?.calledOff ? earlier : { kind, began: time, updates: [] };
    auction.calledOff = '';
    auction.endsHalt = this.#isQuoteOnly;
    this.auctions = [...this.auctions.filter(other => other !== auction), auction];
    this.#current = auction;
    return auction;
  }

  #finish(result) {
    this.#auctionOf(result.auction, result.time).result = result;
    this.#current = null;
  }

  #callOff(why) {
    if (this.#current) this.#current.calledOff = why;
    this.#current = null;
  }

  #changeStatus(status, time) {
    const goesOn = this.#isQuoteOnly && status === 'quote_only';
    this.#isQuoteOnly = status === 'quote_only';
    if (!goesOn) this.#callOff(['halted', 'quote_only'].includes(status) ? 'trading was stopped' : 'its time passed');
    if (this.bands.at(-1)?.bandLow) {
      this.bands.push({ ...this.bands.at(-1), time });
      this.bands.push({ time });
    }
  }

  #addBands(point) {
    if (this.bands.length > 0 && date(this.bands[0].time) !== date(point.time)) this.bands = [];
    this.bands.push(point);
  }

  #setOfficial(kind, time, official) {
    let auction = this.#latest(kind, time);
    if (!auction && official.isCorrected) {
      auction = { kind, began: time, updates: [], calledOff: 'none was held' };
      this.auctions.splice(this.#current ? -1 : this.auctions.length, 0, auction);
    }

    if (auction) auction.official = official;
  }
}

export function followSymbol(symbol, signal) {
  const history = new SymbolHistory();
  follow(signal, 'feed', { symbols: symbol }, {
    onBatch(batch) {
      batch.messages.forEach(message => history.add(message));
      changed();
    },
    onRestart: () => history.clear(),
  });
  return history;
}
