// What a member can do besides entering an order.
import { Problem, getAll } from '../data/api.js';
import { send } from '../data/commands.js';
import { count, word } from '../data/format.js';
import { ask } from '../parts/dialog.js';
import { choice, number, priceField, text } from '../parts/fields.js';
import { toast } from '../parts/labels.js';
import { rejection } from '../parts/problems.js';

export async function carryOut(path, command) {
  const answer = await send(path, command);
  if (!answer.accepted) throw rejection(answer);
}

/** The order may fill or be changed while this is open, so only what was typed is sent, with the shares that were seen. */
export function changeOrder({ symbol, id, member, openQty, price }, signal) {
  let seenQty = Number(openQty);
  const quantity = number('qty', 'Open quantity', { value: seenQty, required: true });

  async function startAgain() {
    const orders = await getAll('orders', 'orders', { member, symbol });
    seenQty = Number(orders.find(order => order.id === id)?.openQty ?? 0);
    quantity.querySelector('input').value = seenQty;
    return new Problem(`Not changed: the order now has ${count(seenQty)} open. Give the quantity again.`, 'qty');
  }

  ask({
    title: `Change ${id} in ${symbol}`,
    about: 'Fewer shares keep the order\'s place in the queue. More shares or a new price lose it.',
    fields: [quantity, price && priceField('price', 'Price', { value: price, required: true })],
    verb: 'Change order',
    signal,
    async act(values) {
      const changes = {
        ...values.qty !== seenQty && { qty: values.qty, expectedQty: seenQty },
        ...values.price !== price && { price: values.price },
      };
      if (Object.keys(changes).length === 0) throw new Problem('Type a new quantity or a new price.');
      const answer = await send('orders/modify', { symbol, id, member, ...changes });
      if (word(answer.reason) === 'stale') throw await startAgain();
      if (!answer.accepted) throw rejection(answer);
    },
  });
}

export function cancelAll(member, symbol, signal) {
  ask({
    title: `Cancel all of ${member}'s orders`,
    about: 'Orders that are locked for an auction stay.',
    fields: [
      choice('symbol', 'In', { ...symbol && { [symbol]: symbol }, '*': 'Every symbol' }),
      choice('side', 'Side', { '': 'Both', SIDE_BUY: 'Buys', SIDE_SELL: 'Sells' }),
    ],
    verb: 'Cancel the orders',
    danger: true,
    signal,
    act: values => carryOut('orders/cancel-all', { member, ...values }),
  });
}

export function killSwitch(member, signal) {
  ask({
    title: `Block ${member}`,
    about: 'Cancels every order that is not locked for an auction, and rejects new ones. Only the desk can unblock you.',
    verb: 'Block',
    danger: true,
    signal,
    act: () => carryOut('orders/block', { member, keepLocked: true }),
  });
}

export function changeDirectedList(member, signal) {
  ask({
    title: 'Directed Orders',
    about: 'A market maker chooses which members may direct option orders to it.',
    fields: [text('counterparty', 'Member', { required: true }), choice('path', 'May direct orders', { permit: 'Yes', revoke: 'No longer' })],
    verb: 'Change the list',
    signal,
    async act({ path, counterparty }) {
      await carryOut(`orders/${path}`, { member, counterparty });
      toast(`${counterparty} may ${path === 'permit' ? 'now' : 'no longer'} direct orders to ${member}.`);
    },
  });
}
