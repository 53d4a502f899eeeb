// The feed's messages that are not routine: prints, halts, Limit States, notices and corrections.
import { stream } from './api.js';
import { changed } from './changes.js';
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

  /** Reads what the server holds from before a snapshot. */
  async recall({ runId, lastSeq, time }) {
    const fromTime = new Date(Date.parse(time) - REACH_MS).toISOString();
    for await (const batch of stream('feed', { runId, fromTime, events: RECALLED })) {
      batch.messages.forEach(message => this.add(message));
      changed();
      if (Number(batch.lastSeq) >= Number(lastSeq)) return;
    }
  }
}
