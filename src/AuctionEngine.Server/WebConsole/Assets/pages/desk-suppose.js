// Shows what an order would do to the next auction, without entering it.
import { get } from '../data/api.js';
import { auctionTitle, count, orderType, word } from '../data/format.js';
import { market } from '../data/market.js';
import { ask } from '../parts/dialog.js';
import { h } from '../parts/dom.js';
import { choice, number, priceField } from '../parts/fields.js';

const SIDES = { SIDE_BUY: 'Buy', SIDE_SELL: 'Sell', SIDE_SHORT: 'Short' };
const TYPES = { open: ['LOO', 'MOO', 'LLOO'], close: ['LOC', 'MOC', 'LLOC'], other: ['LIMIT', 'MARKET'] };

const outcome = (shares, price) => price ? `${count(shares)} shares at ${price}` : 'no shares match';

function describe({ auction, expectedPrice, expectedShares, supposed }, { qty }) {
  return h('.publishes', h('h3', `The ${auctionTitle(auction)}, if it ran now`), h('ul',
    h('li', 'With the order: ', h('b', outcome(expectedShares, expectedPrice))),
    h('li', `Without it: ${outcome(supposed.sharesWithout, supposed.priceWithout)}`),
    h('li', `It would get ${count(supposed.filled)} of ${count(qty)}`, supposed.workingPrice && `, working at ${supposed.workingPrice}`)));
}

export function supposeOrder(symbol, signal) {
  const isQuoteOnly = word(market.symbols.get(symbol)?.status) === 'quote_only';
  const usual = TYPES[word(market.listings.get(symbol)?.nextAuction)] ?? [];
  const types = [...isQuoteOnly || usual.length === 0 ? TYPES.other : [], ...usual].map(name => `ORDER_TYPE_${name}`);
  ask({
    title: `Suppose an order in ${symbol}`,
    about: 'Nothing is entered.',
    fields: [
      choice('side', 'Side', SIDES),
      choice('type', 'Type', Object.fromEntries(types.map(type => [type, orderType(type)]))),
      number('qty', 'Quantity', { required: true }),
      priceField('price', 'Price', { placeholder: 'None for a market order' }),
    ],
    signal,
    preview: async order => ({ content: describe(await get('desk/preview', { symbol, ...order }), order) }),
  });
}
