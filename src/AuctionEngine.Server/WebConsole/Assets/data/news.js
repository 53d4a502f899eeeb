// The feed's messages that are not routine: prints, halts, Limit States, notices and corrections.
import { changed } from './changes.js';
import { follow } from './follow.js';
import { word } from './format.js';

// Of prints, and of the rest. They are counted apart, so that a close does not push out the day's halts.
const KEPT = 20_000;

// Far enough back for a long weekend. Bands move too often to be read again for their few Limit States.
const REACH_MS = 4 * 24 * 3_600_000;
const RECALLED = ['status', 'extended', 'auction', 'short_sale', 'notice', 'correction', 'corporate_action'];

function isNews(message) {
  if (message.status) return ['halted', 'quote_only'].includes(word(message.status.status));
  if (message.auction) return Boolean(message.auction.price);
  if (message.bands) return Boolean(word(message.bands.limitState));
  return !message.update && !message.official;
}

let versions = 0;

/** One run's news. */
export class News {
  #prints = new Map();
  #others = new Map();
  #recalling = null;

  /** Changes whenever the messages do. */
  version = ++versions;

  /** In no order. Each has its time as a number too, in `at`. */
  get messages() {
    return [...this.#prints.values(), ...this.#others.values()];
  }

  add(message) {
    if (!isNews(message)) return;
    const kept = message.auction ? this.#prints : this.#others;
    kept.set(message.seq, { ...message, at: Date.parse(message.time) });
    this.version = ++versions;
    if (kept.size < 2 * KEPT) return;
    [...kept.keys()].sort((a, b) => b - a).slice(KEPT).forEach(seq => kept.delete(seq));
  }

  /** Reads what the server still holds from before a snapshot, however many tries that takes. */
  recall({ runId, lastSeq, time }) {
    this.#recalling?.abort();
    const recalling = new AbortController();
    this.#recalling = recalling;
    follow(recalling.signal, 'feed', { events: RECALLED }, {
      start: () => ({ runId, fromTime: new Date(Date.parse(time) - REACH_MS).toISOString() }),
      onBatch: batch => {
        const isSameRun = batch.runId === runId;
        if (isSameRun) batch.messages.forEach(message => this.add(message));
        if (!isSameRun || Number(batch.lastSeq) >= Number(lastSeq)) recalling.abort();
        changed();
      },
    });
  }
}
