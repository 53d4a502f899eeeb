// The Market page's columns: what each shows of a symbol, and what it sorts by. An absent value sorts last either way.
import { NONE, change, count, label, percent, price, word } from '../data/format.js';
import { market } from '../data/market.js';
import { h } from '../parts/dom.js';
import { href, imbalance, restrictionBadge, statusBadge, statusOf, timeLeft } from '../parts/labels.js';

const listing = state => market.listings.get(state.symbol) ?? {};
const previousClose = state => listing(state).option ? undefined : listing(state).previousClose;
const number = text => text == null ? undefined : Number(text);

/** The day's latest print, or the official price that stands in for one. */
function result({ auctions, officials }) {
  const [auction, official] = [auctions.findLast(ran => ran.price), officials.at(-1)];
  return auction && word(auction.auction) === 'halt' && word(official?.kind) !== 'close' ? { kind: auction.auction, price: auction.price } : official;
}

const move = state => change(state.update ? state.update.indicativePrice : result(state)?.price, previousClose(state));

/** How lopsided the auction's book is, from the middle outward. */
function tilt(update) {
  const side = word(update?.imbalanceSide);
  const bar = h(side ? `i.${side}` : 'i');
  if (side) bar.style.width = `${Math.ceil(50 * update.imbalanceShares / Math.max(update.buyShares, update.sellShares))}%`;
  return update && h('span.tilt', bar);
}

export const COLUMNS = [
  { name: 'symbol', title: 'Symbol', key: state => state.symbol, show: state => [h(listing(state).option ? 'a.symbol.series' : 'a.symbol', { href: href('symbol', state.symbol), tabindex: -1 }, state.symbol), restrictionBadge(state)] },
  { name: 'status', title: 'Status', key: state => statusOf(state).name, show: statusBadge },
  { name: 'auction', title: 'Next', key: state => word(listing(state).nextAuction) || undefined, show: state => label(listing(state).nextAuction) || NONE },
  { name: 'countdown', title: 'Countdown', key: state => listing(state).due, show: timeLeft },
  { name: 'previous', title: 'Prev. close', key: state => number(previousClose(state)), show: state => price(previousClose(state)), largestFirst: true },
  { name: 'reference', title: 'Reference', key: state => number(state.update?.referencePrice), show: state => price(state.update?.referencePrice), largestFirst: true },
  { name: 'indicative', title: 'Indicative', key: state => number(state.update?.indicativePrice), show: state => price(state.update?.indicativePrice), largestFirst: true },
  { name: 'change', title: 'Change', key: move, show: state => percent(move(state)) || NONE, largestFirst: true },
  { name: 'paired', title: 'Paired', key: state => number(state.update?.pairedShares), show: state => count(state.update?.pairedShares), largestFirst: true },
  { name: 'imbalance', title: 'Imbalance', key: state => number(state.update?.imbalanceShares), show: state => [imbalance(state.update), tilt(state.update)], largestFirst: true },
  { name: 'result', title: 'Result', key: state => number(result(state)?.price), show: state => [price(result(state)?.price), h('small', label(result(state)?.kind))], largestFirst: true },
];
