// A day's official prices and auction shares.
import { get } from './api.js';
import { word } from './format.js';

const sharesOf = official => Number(official?.shares ?? 0);

export const totalShares = result => sharesOf(result.open) + sharesOf(result.close) + sharesOf(result.ipo) + Number(result.haltShares);

/** All of a date's results, the largest first. No date means the latest. */
export async function readResults(date) {
  const day = await get('results', { date });
  let page = day;
  while (page.nextPageToken) {
    page = await get('results', { date: day.date, pageToken: page.nextPageToken });
    day.results.push(...page.results);
  }

  day.results.sort((a, b) => totalShares(b) - totalShares(a));
  return day;
}

const officialColumns = kind => [
  [`${kind}_price`, result => result[kind]?.price],
  [`${kind}_shares`, result => result[kind]?.shares],
  [`${kind}_source`, result => word(result[kind]?.source)],
];

// A spreadsheet would take a symbol that starts with a sign for a formula.
const asText = symbol => symbol.replace(/^[=+\-@]/, '\'$&');

const CSV_COLUMNS = [
  ['symbol', result => asText(result.symbol)],
  ...['open', 'close', 'ipo'].flatMap(officialColumns),
  ['halt_shares', result => result.haltShares],
  ['halts', result => result.halts],
  ['pauses', result => result.pauses],
  ['broken_trades', result => result.brokenTrades],
];

export function toCsv(date, results) {
  const rows = results.map(result => [date, ...CSV_COLUMNS.map(([, value]) => value(result))]);
  return [['date', ...CSV_COLUMNS.map(([name]) => name)], ...rows].map(row => `${row.join(',')}\n`).join('');
}
