// The order ticket. It offers the fields that the symbol and the order's type take.
import { clock, count, label, orderType, price, word } from '../data/format.js';
import { market } from '../data/market.js';
import { describeReport } from '../data/sentences.js';
import { fill, h, note } from '../parts/dom.js';
import { check, choice, number, offer, priceField, symbolField, text, valuesOf } from '../parts/fields.js';
import { imbalance, side } from '../parts/labels.js';
import { standing, suggestions } from '../parts/symbol-bar.js';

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

/** submit is given a function from a request id to the order, and gives the server's answer. */
export function ticketForm({ symbol, choose, submit }) {
  const [facts, outcome, send] = [h('.standing'), h('', { role: 'status' }), h('button', { type: 'submit' })];
  const sides = SIDES.map((value, index) => h('label.check', h('input', { type: 'radio', name: 'side', value, checked: index === 0 }), side(value)));
  const form = h('form.order', { oninput: draw, onsubmit, onkeydown: event => event.key === 'Enter' && event.repeat && event.preventDefault() },
    symbolField({ value: symbol }), facts,
    h('.sides', { role: 'radiogroup', 'aria-label': 'Side' }, sides),
    h('.fields',
      choice('type', 'Type', TYPES), choice('tif', 'Time in force', TIMES),
      number('qty', 'Quantity', { required: true }), priceField('price', 'Price', { required: true }),
      priceField('improvePrice', 'Improve price', { required: true, hint: 'Never published' }),
      text('directedTo', 'Directed to', { placeholder: 'No market maker' }), choice('capacity', 'Capacity', CAPACITIES),
      text('id', 'Order id', { placeholder: 'Automatic', maxlength: 64 })),
    h('details', h('summary', 'Display and flags'), h('.fields',
      number('display', 'Shares shown', { placeholder: 'All', hint: '0 hides the order' }), number('partialPost', 'Partial post, %'),
      check('noSlide', 'No sliding'), check('postOnly', 'Post only'), check('iso', 'Intermarket sweep'), check('route', 'Route away'))),
    send, outcome);
  const field = name => form.elements.namedItem(name);
  form.append(suggestions(field('symbol')));
  let [isBusy, chosen] = [false, symbol];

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
    const typed = field('symbol').value.trim().toUpperCase();
    const { update } = market.symbols.get(typed) ?? {};
    if (typed !== chosen && market.symbols.has(typed)) choose(chosen = typed);
    offerFor(Boolean(market.listings.get(typed)?.option));
    fill(facts, standing(typed), update && h('span.quote', h('span.soft', 'Indicative'), h('b', price(update.indicativePrice)), h('span.soft', 'Imbalance'), imbalance(update)));

    // The button reads the order back.
    const order = valuesOf(form);
    send.className = word(order.side) === 'buy' ? 'send buy' : 'send sell';
    fill(send, [label(order.side) || 'Send', Number.isInteger(order.qty) && count(order.qty), order.symbol, word(order.type) !== 'limit' && orderType(order.type), order.price && `at ${order.price}`].filter(Boolean).join(' '));
  }

  async function onsubmit(event) {
    event.preventDefault();
    if (isBusy) return;
    isBusy = true;
    fill(outcome);
    try {
      const order = valuesOf(form);
      const answer = await submit(requestId => ({ id: requestId.slice(0, 8), ...order }));
      fill(outcome, answer.accepted ? note('good', describeReport(answer.report), ', as ', h('code', answer.report.id), ` at ${clock(answer.time)}`) : note('problem', `Rejected: ${answer.message}`));

      // Without a quantity, a second press cannot send the order twice.
      if (answer.accepted) field('qty').value = field('id').value = '';
      draw();
    } catch (error) {
      fill(outcome, note('problem', error.message));
    } finally {
      isBusy = false;
    }
  }

  return { element: form, draw };
}
