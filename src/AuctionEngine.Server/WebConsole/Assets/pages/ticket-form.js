// The order ticket. It offers the fields that the symbol and the order's type take.
import { choose } from '../data/address.js';
import { count, label, orderType, price, word } from '../data/format.js';
import { market } from '../data/market.js';
import { fill, h } from '../parts/dom.js';
import { check, choice, number, offer, priceField, symbolField, text, valuesOf } from '../parts/fields.js';
import { imbalance, side } from '../parts/labels.js';
import { clearProblems, describeProblem, showAtField } from '../parts/problems.js';
import { standing, suggestions } from '../parts/symbol-bar.js';
import { sentOrders } from './ticket-sent.js';

const SIDES = ['SIDE_BUY', 'SIDE_SELL', 'SIDE_SHORT', 'SIDE_SHORT_EXEMPT'];
const TYPES = {
  ORDER_TYPE_LIMIT: 'Limit', ORDER_TYPE_MARKET: 'Market',
  ORDER_TYPE_MOO: 'Market-On-Open', ORDER_TYPE_LOO: 'Limit-On-Open', ORDER_TYPE_LLOO: 'Late-Limit-On-Open',
  ORDER_TYPE_MOC: 'Market-On-Close', ORDER_TYPE_LOC: 'Limit-On-Close', ORDER_TYPE_LLOC: 'Late-Limit-On-Close',
  ORDER_TYPE_MMPI: 'MMPI',
};
const TIMES = { TIME_IN_FORCE_DAY: 'Day', TIME_IN_FORCE_IOC: 'Immediate or cancel', TIME_IN_FORCE_GTX: 'Through after hours', TIME_IN_FORCE_RHO: 'Regular hours only' };
const CAPACITIES = { '': 'Not given', CAPACITY_AGENCY: 'Agency', CAPACITY_PRINCIPAL: 'Principal' };
const FOR_STOCKS = ['short', 'short_exempt', 'moo', 'loo', 'lloo', 'moc', 'loc', 'lloc', 'gtx', 'rho'];
const PREVENTIONS = {
  '': 'None',
  SELF_TRADE_PREVENTION_NEWEST: 'Cancel newest',
  SELF_TRADE_PREVENTION_OLDEST: 'Cancel oldest',
  SELF_TRADE_PREVENTION_BOTH: 'Cancel both',
  SELF_TRADE_PREVENTION_SMALLEST: 'Cancel smallest',
  SELF_TRADE_PREVENTION_DECREMENT: 'Decrement',
};
const FLAGS = { noSlide: 'No sliding', postOnly: 'Post only', iso: 'Intermarket sweep', route: 'Route away' };
const SIDE_KEYS = { b: 'SIDE_BUY', s: 'SIDE_SELL' };

// These leave the form with their order: a second press then sends nothing, and no folded flag reaches the next order.
const ONE_ORDER_ONLY = ['qty', 'id', 'display', 'partialPost', ...Object.keys(FLAGS)];

/** An order in a line, with all that may be folded away. */
function readBack(order) {
  const terms = [
    label(order.side) || 'Send', Number.isInteger(order.qty) && count(order.qty), order.symbol,
    word(order.type) !== 'limit' && orderType(order.type), order.price && `at ${order.price}`,
  ];
  const extras = [
    order.display === 0 && 'hidden', order.display && `showing ${order.display}`,
    order.partialPost !== undefined && `partial post ${order.partialPost}%`,
    ...Object.keys(FLAGS).map(name => order[name] && FLAGS[name].toLowerCase()),
  ];
  return [terms.filter(Boolean).join(' '), ...extras.filter(Boolean)].join(', ');
}

/** Empties some controls, and gives a way to put back what they held. */
function takeOut(controls) {
  const held = controls.map(control => control.type === 'checkbox' ? { checked: control.checked } : { value: control.value });
  controls.forEach(control => Object.assign(control, control.type === 'checkbox' ? { checked: false } : { value: '' }));
  return () => controls.forEach((control, index) => Object.assign(control, held[index]));
}

/** member gives the member that an order is for. */
export function ticketForm(symbol, member) {
  const facts = h('.standing');
  const send = h('button', { type: 'submit' });
  const sent = sentOrders(error => describeProblem(form, error));
  const sides = SIDES.map((value, index) => h('label.check', h('input', { type: 'radio', name: 'side', value, checked: index === 0 }), side(value)));
  const form = h('form.order', { oninput, onsubmit, onkeydown },
    symbolField({ value: symbol }), facts,
    h('.sides', { role: 'radiogroup', 'aria-label': 'Side' }, sides),
    h('.fields',
      choice('type', 'Type', TYPES), choice('tif', 'Time in force', TIMES),
      number('qty', 'Quantity', { required: true }), priceField('price', 'Price', { required: true }),
      priceField('improvePrice', 'Improve price', { required: true, hint: 'Never published' }),
      text('directedTo', 'Directed to', { placeholder: 'No market maker' }), choice('capacity', 'Capacity', CAPACITIES),
      text('id', 'Order id', { placeholder: 'Automatic', maxlength: 64 }), choice('stp', 'Self-trade prevention', PREVENTIONS)),
    h('details', h('summary', 'Display and flags'), h('.fields',
      number('display', 'Shares shown', { placeholder: 'All', hint: '0 hides the order' }), number('partialPost', 'Partial post, %'),
      Object.entries(FLAGS).map(([name, title]) => check(name, title)))),
    send, sent.element);
  const field = name => form.elements.namedItem(name);
  form.append(suggestions(field('symbol')));
  let edits = 0;

  function oninput(event) {
    edits++;
    clearProblems(form);
    sent.forgetRefusals();
    if (event.target.name === 'symbol') choose('ticket', typedSymbol());
    draw();
  }

  function typedSymbol() {
    return field('symbol').value.trim().toUpperCase();
  }

  function onkeydown(event) {
    if (event.key === 'Enter' && event.repeat) event.preventDefault();
    const isPlainKey = !event.ctrlKey && !event.metaKey && !event.altKey;
    const wanted = event.target.name === 'side' && isPlainKey && SIDE_KEYS[event.key.toLowerCase()];
    if (!wanted) return;
    const radio = form.querySelector(`[value=${wanted}]`);
    radio.focus();
    radio.click();
  }

  function offerFor(isOption) {
    const isOffered = value => word(value) === 'mmpi' ? isOption : !(isOption && FOR_STOCKS.includes(word(value)));
    for (const select of [field('type'), field('tif')]) {
      for (const option of select.options) option.hidden = option.disabled = !isOffered(option.value);
      if (!isOffered(select.value)) select.selectedIndex = 0;
    }

    // A short sale is never quietly turned into anything else: the side must be chosen again.
    for (const radio of field('side')) {
      offer(radio, isOffered(radio.value));
      Object.assign(radio, { required: true, checked: radio.checked && !radio.disabled });
    }

    const type = word(field('type').value);
    const isContinuous = ['limit', 'market', 'mmpi'].includes(type);
    const offered = {
      price: !['market', 'moo', 'moc'].includes(type), tif: isContinuous, route: isContinuous, improvePrice: type === 'mmpi', directedTo: isOption, capacity: isOption,
      display: type === 'limit', partialPost: type === 'limit', postOnly: type === 'limit', iso: type === 'limit',
    };
    for (const [name, is] of Object.entries(offered)) offer(field(name), is);
  }

  function draw() {
    const typed = typedSymbol();
    const { update } = market.symbols.get(typed) ?? {};
    offerFor(Boolean(market.listings.get(typed)?.option));
    fill(facts, standing(typed), update && h('span.quote', h('span.soft', 'Indicative'), h('b', price(update.indicativePrice)), h('span.soft', 'Imbalance'), imbalance(update)));

    const order = valuesOf(form);
    send.className = word(order.side) === 'buy' ? 'send buy' : 'send sell';
    fill(send, readBack(order));
  }

  async function onsubmit(event) {
    event.preventDefault();
    const order = valuesOf(form);
    const putBack = takeOut(ONE_ORDER_ONLY.map(field));
    const editsThen = ++edits;
    clearProblems(form);
    draw();
    const error = await sent.submit({ member: member(), ...order }, readBack(order));

    // An order that may have gone through stays on its own line. Once the next is begun, the form is that one's.
    if (!error || error.isUnavailable || edits !== editsThen) return;
    putBack();
    if (showAtField(form, error)) sent.forgetRefusals();
    draw();
  }

  return { element: form, draw, symbol: typedSymbol };
}
