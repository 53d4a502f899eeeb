// The head of a page about one symbol: its name, how it stands, and a box that leads to another.
import { href } from '../data/address.js';
import { auctionTitle, clock, word } from '../data/format.js';
import { market } from '../data/market.js';
import { whyStopped } from '../data/sentences.js';
import { fill, h } from './dom.js';
import { restrictionBadge, statusBadge, timeLeft } from './labels.js';

const SUGGESTIONS = 12;

/** A list that offers the listed symbols that start with what is typed in an input. */
export function suggestions(input) {
  const list = h('datalist', { id: `symbols-${crypto.randomUUID()}` });
  const suggest = () => {
    const typed = input.value.trim().toUpperCase();
    fill(list, [...market.symbols.keys()].filter(symbol => symbol.startsWith(typed)).slice(0, SUGGESTIONS).map(value => h('option', { value })));
  };
  input.setAttribute('list', list.id);
  input.addEventListener('input', suggest);
  input.addEventListener('focus', suggest);
  return list;
}

export function standing(symbol) {
  const state = market.symbols.get(symbol);
  if (!state) return symbol && h('span.soft', `${symbol} is not listed.`);
  const { nextAuction, due, option, tier1 } = market.listings.get(symbol) ?? {};
  return [
    statusBadge(state), restrictionBadge(state), option && h('span.tag', 'Option series'),
    tier1 && h('span.tag', 'Tier 1'), whyStopped(state) && h('span.reason', whyStopped(state)),
    word(nextAuction) && h('span.next', h('span.soft', auctionTitle(nextAuction), due && ` at ${clock(due)}`), h('b', timeLeft(state, 'Time not published'))),
  ];
}

/** The heading is the address's symbol. The box only leads to another, and keeps nothing that was typed and left. */
export function symbolBar(page, symbol) {
  const input = h('input.search', {
    name: 'symbol', placeholder: 'Go to symbol', 'aria-label': 'Go to symbol', autocomplete: 'off', spellcheck: 'false', size: 13,
    onblur() { input.value = ''; },
  });
  const go = event => {
    event.preventDefault();
    const typed = input.value.trim().toUpperCase();
    input.value = '';
    if (typed) location.hash = href(page, typed);
  };

  // Picking a suggestion is a choice too; typing is not, since the symbol may go on.
  input.addEventListener('input', event => (event.inputType ?? 'insertReplacementText') === 'insertReplacementText' && go(event));
  const facts = h('.standing');
  return {
    element: h('.symbol-bar', h('h1', symbol || 'No symbol'), facts, h('form', { onsubmit: go }, input, suggestions(input))),
    draw: () => fill(facts, standing(symbol)),
  };
}
