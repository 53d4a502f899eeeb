// The whole market as the public feed tells it, and who the server takes us to be.
import { get } from './api.js';
import { changed } from './changes.js';
import { after, repeat, takeTurn } from './follow.js';
import { date, word } from './format.js';
import { Listings } from './listings.js';
import { News } from './news.js';

// How far behind to be before a snapshot is quicker than catching up.
const MOST_BEHIND = 40_000;
const LISTINGS_MS = 200;

export const market = {
  /** 'connecting', 'live' or 'lost'. */
  link: 'connecting',
  info: null,
  runId: null,
  /** The engine's time, as last heard. */
  time: null,
  /** Each symbol's SymbolSnapshot, kept up to date. */
  symbols: new Map(),
  listings: new Listings(),
  news: new News(),
};

let position = null;
let arriving = [];

export const isStopped = ({ status }) => ['halted', 'quote_only'].includes(word(status));

export const isPaused = state => word(state.reason) === 'luld';

/** 'up', 'down', or '' outside a Limit State. */
export const limitState = state => word(state.bands?.limitState);

export const hasRole = role => market.info.open || market.info.roles.includes(role);

export async function identify() {
  market.info = await get('info');
  changed();
}

export function connect() {
  const { signal } = new AbortController();
  repeat(signal, LISTINGS_MS, () => market.link === 'live' && market.listings.refresh());
  repeat(signal, 0, async () => {
    await identify();
    const canResume = position?.runId === market.info.runId && market.info.lastSeq - position.fromSeq < MOST_BEHIND;
    arriving = [];
    await takeTurn(signal, 'feed', canResume ? position : { snapshot: true }, take);
  }, () => {
    [market.link, position] = ['lost', null];
    changed();
  });
}

const hasClosed = state => state.officials.some(official => word(official.kind) === 'close');

/**
 * A snapshot has no times. A Closing Auction would be the last of its auctions, so if a Halt Auction is, and the close
 * was not suspended, the symbol was halted at the close; and if it is halted no longer, that auction came afterwards.
 */
function fromSnapshot(state, day) {
  const wasSuspended = state.notices.some(notice => word(notice.auction) === 'close' && word(notice.change) === 'suspended');
  const endsWithHalt = word(state.auctions.at(-1)?.auction) === 'halt';
  return { ...state, day, printedAfterClose: hasClosed(state) && endsWithHalt && !wasSuspended && !isStopped(state) };
}

function take(batch) {
  if (batch.snapshot) {
    arriving.push(...batch.snapshot.symbols);
    if (batch.snapshot.nextPageToken) return;
    const day = date(batch.time);
    if (batch.runId !== market.runId) market.news = new News();
    market.runId = batch.runId;
    market.symbols = new Map(arriving.map(state => [state.symbol, fromSnapshot(state, day)]));
    market.listings = new Listings();
    market.news.recall(batch);
  }

  batch.messages.forEach(apply);
  [market.link, market.time, position] = ['live', Date.parse(batch.time), after(batch)];
  changed();
}

const replacing = (items, item, key) => [...items.filter(old => old[key] !== item[key]), item];

function apply(message) {
  const { symbol, status, update, extended, auction, official, shortSale, notice, correction } = message;
  if (!market.symbols.has(symbol)) market.symbols.set(symbol, { symbol });
  const state = market.symbols.get(symbol);
  if (update) {
    // Only an update says that a pause has come to wait for the close.
    if (state.update && state.update.auction !== update.auction) market.listings.touch(symbol);
    state.update = update;
    return;
  }

  market.news.add(message);
  if (message.bands) {
    state.bands = message.bands;
    return;
  }

  if (word(message.corporateAction?.what) === 'delist') {
    market.symbols.delete(symbol);
    market.listings = new Listings();
    return;
  }

  if (status) {
    // A day's results stay until the symbol's next day begins.
    const day = date(message.time);
    if (day !== state.day || (word(state.status) === 'closed' && word(status.status) === 'pre_opening')) Object.assign(state, { day, auctions: [], officials: [], printedAfterClose: false });
    Object.assign(state, { status: status.status, note: status.note, reason: status.reason });
    Object.assign(state, { update: null, extended: null, bands: null });
  } else if (auction) {
    Object.assign(state, { auctions: replacing(state.auctions, auction, 'auction'), update: null, extended: null });
    if (auction.price) state.printedAfterClose = hasClosed(state);
  } else if (extended) {
    state.extended = extended;
  } else if (official) {
    state.officials = replacing(state.officials, official, 'kind');
  } else if (shortSale) {
    state.shortSaleRestricted = shortSale.restricted;
  } else if (notice) {
    if (word(notice.change) === 'suspended' && notice.auction === state.update?.auction) state.update = null;
  } else if (correction) {
    state.officials = state.officials.map(old => old.kind === correction.auction ? { ...old, price: correction.price } : old);
  }

  market.listings.touch(symbol);
}
