// The Market page's other view: what a day's auctions came to, the largest first.
import { href } from '../data/address.js';
import { changed } from '../data/changes.js';
import { repeat } from '../data/follow.js';
import { NONE, count, word } from '../data/format.js';
import { readResults, toCsv, totalShares } from '../data/results.js';
import { button, card, fill, h, note } from '../parts/dom.js';
import { symbolLink } from '../parts/labels.js';
import { symbolSearch } from '../parts/search.js';
import { table } from '../parts/table.js';

const POLL_MS = 5_000;
const ROWS = 200;

function official(result) {
  if (!result) return NONE;
  if (result.price !== result.firstPrice) return [h('small', `was ${result.firstPrice}`), result.price];
  return [word(result.source) === 'fallback' && h('small', 'no auction'), result.price];
}

const COLUMNS = [
  ['Symbol', result => symbolLink(result.symbol)],
  ['Auction shares', result => count(totalShares(result)), 'number'],
  ['Close', result => official(result.close), 'number'],
  ['Close shares', result => count(result.close?.shares), 'number'],
  ['Open or IPO', result => official(result.ipo ?? result.open), 'number'],
  ['Open shares', result => count((result.ipo ?? result.open)?.shares), 'number'],
  ['Halt shares', result => count(result.haltShares), 'number'],
  ['Halts', result => count(result.halts), 'number'],
  ['Pauses', result => count(result.pauses), 'number'],
];

function download(name, content) {
  const url = URL.createObjectURL(new Blob([content], { type: 'text/csv' }));
  h('a', { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

export function resultsPage({ symbol, signal }) {
  const search = symbolSearch('', draw);
  const dates = h('select', { 'aria-label': 'Day', onchange: () => follow(dates.value) });
  const save = button('Download CSV', () => download(`results-${day.date}.csv`, toCsv(day.date, matching())));
  const rows = table(COLUMNS, 'No results yet.');
  const summary = h('span.soft');
  const remarks = h('.warnings');
  let day = null;
  let problem = '';
  let following = null;
  let drawn = {};

  function follow(date) {
    following?.abort();
    following = new AbortController();
    const until = AbortSignal.any([signal, following.signal]);
    repeat(until, POLL_MS, async () => {
      const read = await readResults(date);
      if (until.aborted) return;
      day = read;
      problem = '';
      changed();
    }, error => {
      problem = error.isUnavailable ? '' : error.message;
      changed();
    });
  }

  function matching() {
    return day.results.filter(result => search.takes(result.symbol));
  }

  function draw() {
    fill(remarks, problem && note('problem', problem), day?.partial && note('warning', 'Some of this day\'s halts may be missing.'));
    save.disabled = !day?.date;
    dates.hidden = !day?.date;
    rows.element.hidden = !day;
    if (!day || (drawn.day === day && drawn.search === search.element.value)) return;
    drawn = { day, search: search.element.value };
    const results = matching();
    rows.show(results.slice(0, ROWS));
    fill(summary, day.date, results.length > ROWS && ` · the largest ${ROWS} of ${count(results.length)}; the download has all`);
    fill(dates, day.dates.toReversed().map(date => h('option', date)));
    dates.value = day.date;
  }

  follow('');
  const toolbar = h('.toolbar', search.element, dates, save, h('a.other-view', { href: href('market', symbol) }, 'Live market'));
  return { element: h('.stack', toolbar, card('results', 'Results', summary, remarks, rows.element)), draw };
}
