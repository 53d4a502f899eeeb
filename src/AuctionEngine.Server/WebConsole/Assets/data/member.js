// One member's open orders and reports.
import { get, stream } from './api.js';
import { changed } from './changes.js';
import { follow, repeat } from './follow.js';
import { date } from './format.js';

const KEPT = 200;
const REACH = 20_000;
const CHECK_MS = 100;

// No report says that an order has become locked, or that a late order's working price has moved.
const STALE_MS = 2_000;

// A symbol that is listed again counts its trades afresh.
const tradeOf = ({ symbol, time, fill, busted }) => `${date(time)} ${symbol} ${(fill ?? busted)?.tradeId}`;

/** Follows a member. Its fills and reports are newest first. Its orders are in one symbol if onlyIn gives one. */
export function followMember(member, onlyIn, signal) {
  const account = { orders: [], hasMoreOrders: false, fills: [], reports: [], isBlocked: false, problem: '' };
  let read = { at: -Infinity };

  repeat(signal, CHECK_MS, async () => {
    const symbol = onlyIn();
    if (performance.now() - read.at < STALE_MS && read.symbol === symbol) return;
    read = { at: performance.now(), symbol };
    const page = await get('orders', { member, symbol, pageSize: KEPT });
    Object.assign(account, { orders: page.orders, hasMoreOrders: Boolean(page.nextPageToken), problem: '' });
    changed();
  }, error => {
    account.problem = error.isUnavailable ? '' : error.message;
    changed();
  });

  follow(signal, 'reports', { member }, {
    async start() {
      for await (const { runId, lastSeq } of stream('reports', { member }, signal)) {
        return lastSeq > REACH ? { runId, fromSeq: lastSeq - REACH + 1 } : { fromOldest: true };
      }
    },
    onBatch({ reports }) {
      if (reports.length === 0) return;
      const newest = reports.toReversed();
      account.reports = [...newest, ...account.reports].slice(0, KEPT);
      account.fills = [...newest.filter(report => report.fill || report.routeFilled), ...account.fills].slice(0, KEPT);
      const broken = new Set(reports.filter(report => report.busted).map(tradeOf));
      account.fills = account.fills.filter(report => !broken.has(tradeOf(report)));
      account.isBlocked = newest.find(report => report.memberStatus)?.memberStatus.blocked ?? account.isBlocked;
      read.at = -Infinity;
      changed();
    },
    onRestart: () => Object.assign(account, { fills: [], reports: [] }),
  });
  return account;
}
