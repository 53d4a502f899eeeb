// What an order is, so that the desk cancels the one that it means.
import { get } from '../data/api.js';
import { count, label, orderType } from '../data/format.js';

export async function describeOrder({ symbol, member, id }) {
  const { accepted, openQty, filledQty, price } = await get('orders/state', { symbol, member, id });
  const kind = accepted ? `${label(accepted.side)} ${orderType(accepted.type)}` : 'An order';
  return `${kind}${price ? ` at ${price}` : ''}, with ${count(openQty)} open and ${count(filledQty)} filled.`;
}
