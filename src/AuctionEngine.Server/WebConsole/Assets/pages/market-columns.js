// The Market page's columns: what each shows of a symbol, and what it sorts by. An absent value sorts last either way.
import { href } from '../data/address.js';
import { NONE, change, count, label, percent, price, word } from '../data/format.js';
import { market } from '../data/market.js';
import { h } from '../parts/dom.js';
import { imbalance, restrictionBadge, statusBadge, statusOf, timeLeft } from '../parts/labels.js';

const listing = state => market.listings.get(state.symbol) ?? {};
const number = text => text == null ? undefined : Number(text);

/** On an IPO's day this is the issue price, which was its auction's tie breaker. */
function previousClose(state) {
  if (listing(state).option) return undefined;
  return state.auctions.find(ran => word(ran.auction) === 'ipo')?.tieBreaker ?? listing(state).previousClose;
}

/** The day's latest print, or the official price that stands in for one, as { kind, price, shares }. */
function result({ auctions, officials, printedAfterClose }) {
  const print = auctions.findLast(ran => ran.price);
  const official = officials.at(-1);
  if (word(print?.auction) === 'halt' && (printedAfterClose || word(official?.kind) !== 'close')) {
    return { kind: print.auction, price: print.price, shares: print.shares };
  }

  return { ...official, shares: auctions.find(ran => ran.price && ran.auction === official?.kind)?.shares };
}

/** Once the day is over its close is the previous close, and there is nothing left to compare it with. */
function move(state) {
  if (word(state.status) === 'closed') return undefined;
  return change(state.update ? state.update.indicativePrice : result(state).price, previousClose(state));
}

/** How lopsided the auction's book is, from the middle outward. */
function tilt(update) {
  const side = word(update?.imbalanceSide);
  const bar = h(side ? `i.${side}` : 'i');
  if (side) bar.style.width = `${Math.ceil(50 * update.imbalanceShares / Math.max(update.buyShares, update.sellShares))}%`;
  return update && h('span.tilt', bar);
}

function name(state) {
  const link = h(listing(state).option ? 'a.symbol.series' : 'a.symbol', { href: href('symbol', state.symbol), tabindex: -1 }, state.symbol);
  return [link, restrictionBadge(state)];
}

/** A column of prices or shares. The grid makes it as wide as the widest text that it has shown. */
const figures = (format, value) => ({
  key: state => number(value(state)),
  text: state => format(value(state)),
  show: state => format(value(state)),
  largestFirst: true,
});

export const COLUMNS = [
  { name: 'symbol', title: 'Symbol', key: state => state.symbol, show: name },
  { name: 'status', title: 'Status', key: state => statusOf(state).name, show: statusBadge },
  { name: 'auction', title: 'Next', key: state => word(listing(state).nextAuction) || undefined, show: state => label(listing(state).nextAuction) || NONE },
  { name: 'countdown', title: 'Countdown', key: state => listing(state).due, show: timeLeft },
  { name: 'previous', title: 'Prev. close', ...figures(price, previousClose) },
  { name: 'reference', title: 'Reference', ...figures(price, state => state.update?.referencePrice) },
  { name: 'indicative', title: 'Indicative', ...figures(price, state => state.update?.indicativePrice) },
  { name: 'change', title: 'Change', key: move, show: state => percent(move(state)) || NONE, largestFirst: true },
  { name: 'paired', title: 'Paired', ...figures(count, state => state.update?.pairedShares) },
  {
    name: 'imbalance', title: 'Imbalance', ...figures(count, state => state.update?.imbalanceShares),
    show: state => [imbalance(state.update), tilt(state.update)],
  },
  {
    name: 'result', title: 'Result', ...figures(price, state => result(state).price),
    show: state => [price(result(state).price), h('small', label(result(state).kind))],
  },
  { name: 'printed', title: 'Printed', ...figures(count, state => result(state).shares) },
];
