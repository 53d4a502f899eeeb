// The Ticket page: a member's orders, fills and reports.
import { NONE, auctionTitle, count, label, orderType, word } from '../data/format.js';
import { market } from '../data/market.js';
import { followMember } from '../data/member.js';
import { describeReport } from '../data/sentences.js';
import { reword } from '../data/wording.js';
import { button, card, fill, h, note } from '../parts/dom.js';
import { check, text } from '../parts/fields.js';
import { side, symbolLink, when } from '../parts/labels.js';
import { table } from '../parts/table.js';
import { cancelAll, carryOut, changeDirectedList, changeOrder, killSwitch } from './ticket-dialogs.js';
import { ticketForm } from './ticket-form.js';

const USUAL_MEMBER = 'ALFA';

const [time, symbolColumn, id] = [['Time', item => when(item.time), 'soft'], ['Symbol', item => item.symbol && symbolLink(item.symbol)], ['Id', item => h('code', { title: item.id }, item.id), 'id']];
const filled = report => report.fill ?? report.routeFilled;

function terms(order) {
  const extras = [
    order.workingPrice && order.workingPrice !== order.price && `works at ${order.workingPrice}`,
    order.improvePrice && `improves to ${order.improvePrice}`,
    order.display != null && (order.display > 0 ? `shows ${count(order.display)}` : 'hidden'),
    word(order.capacity), ...order.flags,
  ].filter(Boolean);
  return [orderType(order.type), word(order.tif) && word(order.tif) !== 'day' && ` ${word(order.tif).toUpperCase()}`, extras.length > 0 && h('small', extras.join(', '))];
}

export function ticketPage({ symbol, signal }) {
  // Only an open server lets a caller say which member it is.
  let member = market.info.open ? sessionStorage.getItem('member') ?? USUAL_MEMBER : market.info.member;
  let [account, following, refusal] = [null, null, null];
  const form = ticketForm(symbol, () => member);
  const who = text('member', 'Member', { value: member, readonly: !market.info.open, maxlength: 64, onchange: event => become(event.target.value.trim()) });
  const [onlyThis, remarks] = [check('only', 'Only the ticket\'s symbol'), h('.warnings', { role: 'alert' })];
  const directed = button('Who may direct orders to me', () => changeDirectedList(member, signal), 'link');
  const controls = h('.controls', onlyThis,
    button('Cancel all', () => cancelAll(member, market.symbols.has(form.symbol()) && form.symbol(), signal)),
    button('Kill switch', () => killSwitch(member, signal)));

  const orders = table([
    symbolColumn, id, ['Side', order => side(order.side)], ['Open', order => count(order.openQty), 'number'], ['Price', order => order.price ?? 'Market', 'number'],
    ['Type', terms], ['Book', order => label(order.book), 'soft'],
    ['Actions', order => order.locked ? h('span.tag', 'Locked') : [button('Change', () => changeOrder(order, signal)), button('Cancel', event => cancel(order, event))], 'controls'],
  ], 'No open orders.');
  const fills = table([
    time, symbolColumn, id, ['Side', ({ fill: own }) => own ? side(own.side) : NONE], ['Quantity', report => count(filled(report).qty), 'number'], ['Price', report => filled(report).price, 'number'],
    ['Where', ({ fill: own }) => !own ? 'Another market' : word(own.auction) ? auctionTitle(own.auction) : own.directed ? 'Directed' : 'Continuous'], ['Trade', report => report.fill?.tradeId ?? NONE, 'number.soft'],
  ], 'No fills yet.');
  const reports = table([time, symbolColumn, id, ['Report', describeReport, 'prose']], 'Nothing yet.');

  function become(name) {
    following?.abort();
    following = new AbortController();
    [member, refusal] = [name, null];
    if (market.info.open) sessionStorage.setItem('member', member);
    account = followMember(member, () => onlyThis.control.checked ? form.symbol() : '', AbortSignal.any([signal, following.signal]));
    draw();
  }

  async function cancel(order, click) {
    // By the second half of a double click, another order may have moved under the pointer.
    if (click.detail > 1) return;
    try {
      refusal = null;
      await carryOut('orders/cancel', { symbol: order.symbol, id: order.id, member: order.member });
    } catch (error) {
      refusal = { order, message: `Cancel of ${order.id}: ${reword(error.message)}` };
    }

    draw();
  }

  function draw() {
    form.draw();
    directed.hidden = !market.listings.get(form.symbol())?.option;

    // A failed cancel matters for as long as its order is open. The reports keep a rejection.
    const isOpen = ({ symbol: its, id: name }) => account.orders.some(order => order.symbol === its && order.id === name);
    if (refusal && !isOpen(refusal.order)) refusal = null;
    const blocked = account.isBlocked && `${member} is blocked. Only the desk can unblock it.`;
    fill(remarks, [blocked, refusal?.message, account.problem].map(problem => problem && note('problem', problem)),
      account.hasMoreOrders && note('warning', `These are the first ${account.orders.length} open orders.`));
    orders.show(account.orders);
    fills.show(account.fills);
    reports.show(account.reports);
  }

  become(member);
  return {
    element: h('.ticket',
      card('entry', 'New order', who, form.element, directed),
      card('orders', 'Open orders', controls, remarks, orders.element), card('fills', 'Fills', null, fills.element), card('reports', 'Reports', null, reports.element)),
    draw,
  };
}
