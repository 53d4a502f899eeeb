// What the feed does not say about a symbol: its previous close, its kind, and when its next auction is due.
import { get } from './api.js';
import { changed } from './changes.js';

const PAGE_SIZE = 500;

/** The list of symbols, of which only the pages that the feed has touched are read again. */
export class Listings {
  #symbols = new Map();
  #lastPage = '';
  #stale = new Set(['']);

  get(symbol) {
    return this.#symbols.get(symbol);
  }

  touch(symbol) {
    this.#stale.add(this.get(symbol)?.page ?? this.#lastPage);
  }

  async refresh() {
    for (const page of this.#stale) {
      this.#stale.delete(page);
      try {
        this.#take(page, await get('symbols', { pageToken: page, pageSize: PAGE_SIZE }));
      } catch (error) {
        this.#stale.add(page);
        throw error;
      }
    }
  }

  #take(page, { symbols, nextPageToken }) {
    for (const listed of symbols) {
      this.#symbols.set(listed.symbol, { ...listed, page, due: listed.scheduledTime ? Date.parse(listed.scheduledTime) : undefined });
    }

    if (nextPageToken && page === this.#lastPage) this.#stale.add(this.#lastPage = nextPageToken);
    changed();
  }
}
