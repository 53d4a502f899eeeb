// Shows the desk the order or the trade that it is about to undo.
import { get, getAll } from '../data/api.js';
import { clock, count, label, orderType } from '../data/format.js';
import { button, fill, h, note } from '../parts/dom.js';
import { number, text } from '../parts/fields.js';
import { table } from '../parts/table.js';

const TRADES_SHOWN = 100;

export async function describeOrder({ symbol, member, id }) {
  const { accepted, openQty, filledQty, price } = await get('orders/state', { symbol, member, id });
  const kind = accepted ? `${label(accepted.side)} ${orderType(accepted.type)}` : 'An order';
  return `${kind}${price ? ` at ${price}` : ''}, with ${count(openQty)} open and ${count(filledQty)} filled.`;
}

/** A field for a trade's id, with today's trades to pick it from. */
export function tradeFields({ symbol }) {
  const idField = number('tradeId', 'Trade id', { required: true });
  const finder = text(null, 'Find', { hint: 'A time, price, member or order', oninput: draw });
  const list = table([
    ['Trade', trade => button(trade.tradeId, () => pick(trade), 'link', { 'aria-label': `Trade ${trade.tradeId}` })],
    ['Time', trade => clock(trade.time)],
    ['Shares', trade => count(trade.qty), 'number'],
    ['Price', trade => trade.price, 'number'],
    ['Buyer', trade => trade.buyMember],
    ['Seller', trade => trade.sellMember],
  ], 'No trade of today matches.');
  const box = h('.trades');
  let trades = [];

  function pick(trade) {
    const input = idField.querySelector('input');
    input.value = trade.tradeId;
    input.form.requestSubmit();
  }

  function draw() {
    const terms = finder.querySelector('input').value.toUpperCase().split(/\s+/).filter(Boolean);
    const matches = trade => {
      const facts = [clock(trade.time), trade.price, trade.buyMember, trade.buyId, trade.sellMember, trade.sellId];
      return terms.every(term => facts.some(fact => fact.toUpperCase().startsWith(term)));
    };
    list.show(trades.filter(matches).slice(-TRADES_SHOWN).reverse());
  }

  getAll('desk/trades', 'trades', { symbol, broken: 'false' }).then(all => {
    trades = all;
    draw();
    fill(box, list.element);
  }, error => fill(box, note('problem', error.message)));
  return [idField, finder, box];
}
