// The Ticket page: a member's orders, fills and reports.
import { commandSender } from '../data/api.js';
import { NONE, auctionTitle, clock, count, label, orderType, word } from '../data/format.js';
import { market } from '../data/market.js';
import { followMember } from '../data/member.js';
import { describeReport } from '../data/sentences.js';
import { ask } from '../parts/dialog.js';
import { button, card, fill, h, note } from '../parts/dom.js';
import { check, choice, number, priceField, text } from '../parts/fields.js';
import { side, symbolLink, toast } from '../parts/labels.js';
import { table } from '../parts/table.js';
import { ticketForm } from './ticket-form.js';

const USUAL_MEMBER = 'ALFA';

const [time, symbolColumn, id] = [['Time', item => clock(item.time), 'soft'], ['Symbol', item => item.symbol && symbolLink(item.symbol)], ['Id', item => h('code', { title: item.id }, item.id), 'id']];
const filled = report => report.fill ?? report.routeFilled;

async function carryOut(send, path, request) {
  const answer = await send(path, () => request);
  if (!answer.accepted) throw new Error(`Rejected: ${answer.message}`);
}

function terms(order) {
  const extras = [
    order.workingPrice && order.workingPrice !== order.price && `works at ${order.workingPrice}`,
    order.improvePrice && `improves to ${order.improvePrice}`,
    order.display != null && (order.display > 0 ? `shows ${count(order.display)}` : 'hidden'),
    word(order.capacity), ...order.flags,
  ].filter(Boolean);
  return [orderType(order.type), word(order.tif) && word(order.tif) !== 'day' && ` ${word(order.tif).toUpperCase()}`, extras.length > 0 && h('small', extras.join(', '))];
}

function change({ symbol, id, member, openQty, price }, signal) {
  const send = commandSender();
  ask({
    title: `Change ${id} in ${symbol}`,
    about: 'Fewer shares keep the order\'s place in the queue. More shares or a new price lose it.',
    fields: [number('qty', 'Open quantity', { value: openQty }), price && priceField('price', 'Price', { value: price })],
    verb: 'Change order',
    signal,

    // The order may fill while this is open, so a quantity that was not touched is not sent: it would put those shares back.
    act: values => carryOut(send, 'orders/modify', { symbol, id, member, ...values, qty: values.qty === Number(openQty) ? undefined : values.qty }),
  });
}

function changeList(member, signal) {
  const send = commandSender();
  ask({
    title: 'Directed Orders',
    about: 'A market maker chooses which members may direct option orders to it.',
    fields: [text('counterparty', 'Member', { required: true }), choice('path', 'May direct orders', { permit: 'Yes', revoke: 'No longer' })],
    verb: 'Change the list',
    signal,
    async act({ path, counterparty }) {
      await carryOut(send, `orders/${path}`, { member, counterparty });
      toast(`${counterparty} may ${path === 'permit' ? 'now' : 'no longer'} direct orders to ${member}.`);
    },
  });
}

export function ticketPage({ symbol, choose, signal }) {
  // Only an open server lets a caller say which member it is.
  let member = market.info.open ? sessionStorage.getItem('member') ?? USUAL_MEMBER : market.info.member;
  let [account, following, refusal] = [null, null, ''];
  const send = commandSender();
  const form = ticketForm({ symbol, choose: chosen => choose(symbol = chosen), submit: order => send('orders', requestId => ({ member, ...order(requestId) })) });
  const who = text('member', 'Member', { value: member, readonly: !market.info.open, maxlength: 64, onchange: event => become(event.target.value.trim()) });
  const [onlyThis, remarks] = [check('only', 'Only the ticket\'s symbol'), h('.warnings', { role: 'alert' })];
  const directed = button('Who may direct orders to me', () => changeList(member, signal), 'link');

  const orders = table([
    symbolColumn, id, ['Side', order => side(order.side)], ['Open', order => count(order.openQty), 'number'], ['Price', order => order.price ?? 'Market', 'number'],
    ['Type', terms], ['Book', order => label(order.book), 'soft'],
    ['', order => order.locked ? h('span.tag', 'Locked') : [button('Change', () => change(order, signal)), button('Cancel', event => cancel(order, event))], 'controls'],
  ], 'No open orders.');
  const fills = table([
    time, symbolColumn, id, ['Side', ({ fill: own }) => own ? side(own.side) : NONE], ['Quantity', report => count(filled(report).qty), 'number'], ['Price', report => filled(report).price, 'number'],
    ['Where', ({ fill: own }) => !own ? 'Another market' : word(own.auction) ? auctionTitle(own.auction) : own.directed ? 'Directed' : 'Continuous'], ['Trade', report => report.fill?.tradeId ?? NONE, 'number.soft'],
  ], 'No fills yet.');
  const reports = table([time, symbolColumn, id, ['Report', describeReport, 'prose']], 'Nothing yet.');

  function become(name) {
    following?.abort();
    following = new AbortController();
    [member, refusal] = [name, ''];
    if (market.info.open) sessionStorage.setItem('member', member);
    account = followMember(member, () => onlyThis.control.checked ? symbol : '', AbortSignal.any([signal, following.signal]));
    draw();
  }

  async function cancel(order, click) {
    // By the second half of a double click, another order may have moved under the pointer.
    if (click.detail > 1) return;
    refusal = await carryOut(commandSender(), 'orders/cancel', { symbol: order.symbol, id: order.id, member: order.member }).then(() => '', error => `Cancel of ${order.id}: ${error.message}`);
    draw();
  }

  function draw() {
    form.draw();
    directed.hidden = !market.listings.get(symbol)?.option;
    fill(remarks, [refusal, account.problem].map(problem => problem && note('problem', problem)), account.hasMoreOrders && note('warning', `These are the first ${account.orders.length} open orders.`));
    orders.show(account.orders);
    fills.show(account.fills);
    reports.show(account.reports);
  }

  become(member);
  return {
    element: h('.ticket',
      card('entry', 'New order', who, form.element, directed),
      card('orders', 'Open orders', onlyThis, remarks, orders.element), card('fills', 'Fills', null, fills.element), card('reports', 'Reports', null, reports.element)),
    draw,
  };
}
