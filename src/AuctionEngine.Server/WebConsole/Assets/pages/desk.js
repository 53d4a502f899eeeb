// The Desk page: the listing desk's commands, the auction as it would run now, its alerts and its log.
import { href } from '../data/address.js';
import { followList, followPreview, followWaiting } from '../data/desk.js';
import { auctionTitle, change, count, label, percent, range, word } from '../data/format.js';
import { isStopped, market } from '../data/market.js';
import { EXTENSIONS, describeCorporateAction } from '../data/sentences.js';
import { reword } from '../data/wording.js';
import { curvesChart } from '../parts/auction-charts.js';
import { button, card, empty, fill, h, note, scroller } from '../parts/dom.js';
import { figure, statusBadge, symbolLink, timed } from '../parts/labels.js';
import { symbolBar } from '../parts/symbol-bar.js';
import { table } from '../parts/table.js';
import { GROUPS, LISTINGS, suits } from './desk-actions.js';
import { propose } from './desk-dialog.js';
import { listFromFile } from './desk-list-file.js';
import { supposeOrder } from './desk-suppose.js';

const STOPPED_SHOWN = 12;
const LEVELS_EACH_SIDE = 3;

function describeAlert({ surveillance, fault, memberStatus }) {
  if (memberStatus) return [h('b', memberStatus.member), memberStatus.blocked ? ' was blocked.' : ' was unblocked.'];
  if (fault) return [h('b', 'Engine fault. '), fault.message];
  const { marketMaker, marketMakerId, member, id, leadTime } = surveillance;
  return ['Market maker ', h('b', marketMaker), '\'s order ', h('code', marketMakerId), ` reached the best price ${parseFloat(leadTime)} s before `, h('b', member), '\'s Directed Order ', h('code', id), ' traded with it.'];
}

function describeResult({ accepted, message, symbols }) {
  if (!accepted) return h('span.refused', `Refused. ${reword(message)}`);
  return symbols && [' ', h(symbols.refused > 0 ? 'span.refused' : 'span.soft', message)];
}

const describeCommand = entry => [
  label(entry.action), ' ', h('span.soft', entry.arguments, !market.info.open && entry.caller && ` by ${entry.caller}`), describeResult(entry),
];

const describeWaiting = action =>
  h('li', symbolLink(action.symbol, 'desk'), ' ', word(action.what) === 'delist' ? 'Delisting' : describeCorporateAction(action));

const entries = (items, describe, whenEmpty) => items.length === 0 ? h('li', empty(whenEmpty))
  : items.map(item => timed(item.time, market.symbols.has(item.symbol) ? symbolLink(item.symbol, 'desk') : item.symbol, ' ', describe(item)));

function describePrice({ expectedPrice, indicativePrice, tieBreaker }) {
  return [
    expectedPrice && `${percent(change(expectedPrice, tieBreaker))} from ${tieBreaker}`,
    indicativePrice && indicativePrice !== expectedPrice && `${indicativePrice} with no collar`,
  ].filter(Boolean).join('; ');
}

function previewPanel(symbol, signal) {
  const [latest, curves] = [followPreview(symbol, signal), curvesChart(signal)];
  const [kind, numbers, warnings] = [h('span.soft'), h('dl.figures'), h('.warnings')];
  const ladder = table([
    ['Price', level => level.price, 'number'], ['Buy', level => count(level.buyShares), 'number'], ['Sell', level => count(level.sellShares), 'number'], ['Matched', level => count(level.matchedShares), 'number'],
  ], '');

  function draw() {
    const { preview } = latest;
    curves.show(latest);
    fill(kind, preview && auctionTitle(preview.auction));
    fill(numbers, preview && [
      figure('Price', preview.expectedPrice ?? 'No match', describePrice(preview)),
      figure('Shares', count(preview.expectedShares)),
      figure('Market orders unfilled', count(preview.unfilledMarketShares), `of ${count(Number(preview.marketBuyShares) + Number(preview.marketSellShares))} shares`),
      figure('Collar', preview.collarLow ? range(preview.collarLow, preview.collarHigh) : 'None', preview.shortSaleFloor && `short sale floor ${preview.shortSaleFloor}`),
    ]);
    fill(warnings, word(preview?.wouldExtend) && note('warning', `If the period were due to end now, it would be extended: ${EXTENSIONS[word(preview.wouldExtend)]}.`));
    const centre = preview?.expectedPrice ? preview.depth.findIndex(level => level.price === preview.expectedPrice) : -1;
    ladder.element.hidden = centre < 0;
    if (centre >= 0) ladder.show(preview.depth.slice(Math.max(0, centre - LEVELS_EACH_SIDE), centre + LEVELS_EACH_SIDE + 1).reverse(), level => level === preview.depth[centre] && 'marked');
  }

  const suppose = button('Suppose an order', () => supposeOrder(symbol, signal));
  return { element: card('preview', 'If it ran now', h('.controls', kind, suppose), numbers, warnings, h('.crossing', curves.element, ladder.element)), draw };
}

export function deskPage({ symbol, signal }) {
  const bar = symbolBar('desk', symbol);
  const preview = symbol ? previewPanel(symbol, signal) : { element: card('preview', 'If it ran now', null, empty('Choose a symbol, or list one.')), draw() { } };
  const [alerts, log] = [followList('desk/alerts', 'alerts', signal), followList('desk/log', 'entries', signal)];
  const [stopped, alertCount, alertList, logList] = [h('.stopped'), h('span'), h('ol.news'), h('ol.news')];
  const offer = (action, about) => button(action.short ?? action.name, () => propose(action, about, signal));
  const buttons = new Map(Object.values(GROUPS).flat().map(action => [action, offer(action, symbol)]));
  const group = (title, members) => h('.group', { role: 'group', 'aria-label': title }, h('h3', title), h('.buttons', members));
  const corporate = followWaiting(signal);
  const waitingList = h('ul');
  const waitingGroup = group('For the next day', waitingList);

  function draw() {
    const state = market.symbols.get(symbol);
    bar.draw();
    preview.draw();
    for (const [action, element] of buttons) {
      element.disabled = !state && !action.namesSymbol;
      element.className = suits(action, state) ? 'suited' : 'plain';
    }

    const waiting = [...market.symbols.values()].filter(isStopped);
    fill(stopped,
      waiting.slice(0, STOPPED_SHOWN).map(one => h('a', { href: href('desk', one.symbol), 'aria-current': one === state && 'true' }, h('b', one.symbol), statusBadge(one))),
      waiting.length > STOPPED_SHOWN && h('span.soft', `and ${count(waiting.length - STOPPED_SHOWN)} more`), waiting.length === 0 && h('span.soft', 'None.'));
    waitingGroup.hidden = corporate.actions.length === 0;
    fill(waitingList, corporate.actions.map(describeWaiting));
    fill(alertCount, alerts.count > 0 && h('span.badge.halted', count(alerts.count)));
    fill(alertList, entries(alerts.items, describeAlert, 'No surveillance alerts, blocks or faults.'));
    fill(logList, entries(log.items, describeCommand, 'The desk has done nothing yet.'));
  }

  return {
    element: h('.stack', bar.element, h('.desk',
      card('actions', 'Actions', null,
        Object.entries(GROUPS).map(([title, actions]) => group(title, actions.map(action => buttons.get(action)))),
        group('List or register', [LISTINGS.map(action => offer(action, '')), button('From a file', () => listFromFile(signal))])),
      preview.element,
      card('waiting', 'Waiting', null, scroller(group('Halted or quote-only', stopped), waitingGroup)),
      card('alerts', 'Alerts', alertCount, scroller(alertList)), card('log', 'Log', null, scroller(logList)))),
    draw,
  };
}
