// The small things that every page shows in the same way.
import { href } from '../data/address.js';
import { NONE, clock, count, countdown, date, label, word } from '../data/format.js';
import { limitState, market } from '../data/market.js';
import { describeMessage, statusName } from '../data/sentences.js';
import { h } from './dom.js';

const SOON_MS = 60_000;

export const symbolLink = (symbol, page = 'symbol') => h('a.symbol', { href: href(page, symbol) }, symbol);

/** How a symbol stands: a style for its badge, and a word or two. */
export function statusOf(state) {
  const status = word(state.status);
  if (limitState(state)) return { style: 'limit', name: `Limit ${limitState(state)}` };
  if (status === 'halted' && market.listings.get(state.symbol)?.ipo) return { style: 'awaiting', name: 'Awaits IPO' };
  if (word(state.reason) === 'circuit_breaker') return { style: status, name: 'Breaker' };
  return { style: status, name: statusName(state) };
}

export function statusBadge(state) {
  const { style, name } = statusOf(state);
  return h(`span.badge.${style}`, name);
}

export const restrictionBadge = state => state.shortSaleRestricted && h('abbr.tag', { title: 'Short sales are restricted' }, 'SSR');

/** A side always has its word and its arrow as well as its colour. */
export const side = (value, ...more) => h(`span.side.${word(value) === 'buy' ? 'buy' : 'sell'}`, label(value), more);

export const imbalance = update => !update ? NONE : word(update.imbalanceSide) ? side(update.imbalanceSide, ` ${count(update.imbalanceShares)}`) : 'None';

/** How long until a symbol's next auction, or why that cannot be said. */
export function timeLeft(state, unpublished = 'Unpublished') {
  const { due, nextAuction } = market.listings.get(state.symbol) ?? {};
  if (due) return h(due - market.time <= SOON_MS ? 'span.soon' : 'span', countdown(due - market.time));
  const isSuspended = ['open', 'close'].includes(word(nextAuction));
  return h('span.soft', isSuspended ? 'Suspended' : word(state.extended?.reason) === 'held' ? 'Held' : word(state.status) === 'quote_only' ? unpublished : NONE);
}

export const figure = (name, value, detail) => h('.figure', h('dt', name), h('dd', value), h('dd.detail', detail));

/** A time of day, with its date unless that is the exchange's today. */
export const when = time => date(time) === date(market.time) ? clock(time) : `${date(time)} ${clock(time)}`;

export const timed = (time, ...content) => h('li', h('time', when(time)), h('span', content));

export const newsItem = (message, withSymbol) =>
  timed(message.time, withSymbol && [symbolLink(message.symbol), ' '], h(message.auction?.price ? 'span.print' : 'span', describeMessage(message)));

let toastTimer;

/** Says briefly that something was done. */
export function toast(text) {
  const element = document.getElementById('toast');
  element.replaceChildren(h('p', text));
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => element.replaceChildren(), 5_000);
}
