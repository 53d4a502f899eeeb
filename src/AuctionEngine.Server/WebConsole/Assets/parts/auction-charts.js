// The pictures of an auction, and of the price bands.
import { compact, count, eastern, timeOfDay, word } from '../data/format.js';
import { chart, priceAxis } from './chart.js';

// A stub quote would squeeze the crossing into a sliver, so the curves stop this far from the price.
const CURVE_REACH = 0.25;

const number = text => text == null ? null : Number(text);

const timeAxis = {
  format: seconds => timeOfDay(seconds * 1000),
  steps: [1, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 14_400],
  range: (first, last) => [first, Math.max(last, first + 30)],
};

const sharesAxis = {
  format: value => count(Math.abs(value)),
  tick: value => compact(Math.abs(value)),
  range: (low, high) => Number.isFinite(low) ? [Math.min(0, low * 1.1), Math.max(10, high * 1.1)] : [0, 10],
};

/** An auction's updates as columns. The last one's figures stand until the auction runs. */
function overTime({ updates = [], result } = {}, ...picks) {
  const points = result && result.time > updates.at(-1)?.time ? [...updates, { ...updates.at(-1), time: result.time }] : updates;
  return [points.map(point => eastern(point.time) / 1000), ...picks.map(pick => points.map(pick))];
}

export function priceChart(signal) {
  const lines = [
    { name: 'Indicative', colour: 'price' },
    { name: 'Reference', colour: 'soft', dash: 'dashed' },
    { name: 'Auction only', colour: 'second', dash: 'dotted' },
    { name: 'Collar high', colour: 'warning', dash: 'dashed' },
    { name: 'Collar low', colour: 'warning', dash: 'dashed' },
  ];
  const { element, show } = chart({ title: 'Prices over time', x: timeAxis, y: priceAxis, lines, signal });
  return {
    element,
    show(auction, whenEmpty) {
      const { price, time } = auction?.result ?? {};
      const field = name => update => number(update[name]);

      // Only a reopening's collar moves. The open's and the close's are so wide that they would flatten the prices.
      const collar = name => auction?.endsHalt ? field(name) : () => null;
      const columns = overTime(auction, field('indicativePrice'), field('referencePrice'), field('auctionOnlyPrice'),
        collar('collarHigh'), collar('collarLow'));
      show(columns, price && { x: eastern(time) / 1000, y: Number(price), text: `Printed at ${price}` }, whenEmpty);
    },
  };
}

export function bandsChart(signal) {
  const lines = [
    { name: 'Upper', colour: 'buy', field: 'bandHigh' },
    { name: 'Reference', colour: 'soft', dash: 'dashed', field: 'bandReference' },
    { name: 'Lower', colour: 'sell', field: 'bandLow' },
  ];
  const { element, show } = chart({ title: 'Price bands over time', x: timeAxis, y: priceAxis, lines, signal });
  return {
    element,
    show(bands, now) {
      const last = bands.at(-1);
      const points = last?.bandLow && now > last.time ? [...bands, { ...last, time: now }] : bands;
      const times = points.map(point => Math.floor(eastern(point.time) / 1000));
      const limit = word(last?.limitState);
      const mark = limit && { x: times.at(-1), y: Number(limit === 'up' ? last.bandHigh : last.bandLow), text: `Limit ${limit}` };
      show([times, ...lines.map(line => points.map(point => number(point[line.field])))], mark || null, '');
    },
  };
}

export function imbalanceChart(signal) {
  const lines = [{ name: '▲ Buy imbalance', colour: 'buy', area: true }, { name: '▼ Sell imbalance', colour: 'sell', area: true }];
  const y = { ...sharesAxis, hasZero: true, tick: value => `${value > 0 ? '▲ ' : value < 0 ? '▼ ' : ''}${sharesAxis.tick(value)}` };
  const { element, show } = chart({ title: 'Imbalance over time', x: timeAxis, y, lines, signal });
  const toward = (side, sign) => update => word(update.imbalanceSide) === side ? sign * update.imbalanceShares : 0;
  return { element, show: (auction, whenEmpty) => show(overTime(auction, toward('buy', 1), toward('sell', -1)), null, whenEmpty) };
}

export function curvesChart(signal) {
  const lines = [{ name: 'Demand (buy)', colour: 'buy', area: true, holdsBefore: true }, { name: 'Supply (sell)', colour: 'sell', dash: 'dashed', area: true }];
  const { element, show } = chart({ title: 'Supply and demand curves', x: priceAxis, y: sharesAxis, lines, signal });
  return {
    element,
    show({ preview, problem }) {
      const { depth = [], expectedPrice, expectedShares, tieBreaker } = preview ?? {};
      const hasOrders = depth.some(level => level.buyShares > 0 || level.sellShares > 0);
      const levels = depth.filter(level => hasOrders && Math.abs(level.price / (expectedPrice ?? tieBreaker) - 1) <= CURVE_REACH);
      show(
        ['price', 'buyShares', 'sellShares'].map(field => levels.map(level => Number(level[field]))),
        expectedPrice && { x: Number(expectedPrice), y: Number(expectedShares), text: `${count(expectedShares)} at ${expectedPrice}` },
        problem || (preview && 'There are no orders near the price yet.'));
    },
  };
}
