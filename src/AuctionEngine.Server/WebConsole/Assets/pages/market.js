// The Market page: every symbol, live.
import { count } from '../data/format.js';
import { isPaused, isStopped, limitState, market } from '../data/market.js';
import { button, card, empty, fill, h } from '../parts/dom.js';
import { newsItem } from '../parts/labels.js';
import { COLUMNS } from './market-columns.js';
import { marketGrid } from './market-grid.js';

// Rows that jump about cannot be read, so figures change at once but the order only this often.
const ORDER_MS = 1_000;

const FILTERS = [
  { title: 'All', takes: () => true },
  { title: 'In auction', takes: state => state.update },
  { title: 'Limit State', takes: limitState },
  { title: 'Paused', takes: isPaused },
  { title: 'Halted', takes: state => isStopped(state) && !isPaused(state) },
  { title: 'Restricted', takes: state => state.shortSaleRestricted },
];

// These outlast a visit to another page.
const view = { search: '', filter: FILTERS[0], column: COLUMNS[0], isDescending: false };

function arrange(states) {
  const [terms, sign] = [view.search.toUpperCase().split(/[\s,]+/).filter(Boolean), view.isDescending ? -1 : 1];
  return states
    .filter(state => view.filter.takes(state) && (terms.length === 0 || terms.some(term => state.symbol.includes(term))))
    .map(state => ({ state, key: view.column.key(state) }))
    .sort((a, b) => a.key === b.key ? 0 : a.key === undefined ? 1 : b.key === undefined ? -1 : a.key < b.key ? -sign : sign)
    .map(({ state }) => state);
}

export function marketPage({ symbol, choose, signal }) {
  const board = marketGrid({ symbol, signal, onChoose: choose, onSort: column => set({ column, isDescending: column === view.column ? !view.isDescending : Boolean(column.largestFirst) }) });
  const search = h('input.search', {
    type: 'search', value: view.search, placeholder: 'Search symbols', 'aria-label': 'Search symbols', autocomplete: 'off', spellcheck: 'false',
    oninput: () => set({ search: search.value }),
    onkeydown: event => ['ArrowDown', 'ArrowUp', 'Enter'].includes(event.key) && board.onKey(event),
  });
  const filters = FILTERS.map(filter => button([filter.title, ' ', h('b')], () => set({ filter })));
  const news = h('ol.news');
  let [arranged, lastNews] = [{ at: -Infinity }, null];

  function set(change) {
    Object.assign(view, change);
    arranged.at = -Infinity;
    board.grid.scrollTop = 0;
    draw();
  }

  function draw() {
    if (performance.now() - arranged.at > ORDER_MS || arranged.symbols !== market.symbols || arranged.size !== market.symbols.size) {
      const all = [...market.symbols.values()];
      arranged = { at: performance.now(), symbols: market.symbols, size: all.length, states: arrange(all) };
      FILTERS.forEach((filter, i) => {
        filters[i].ariaPressed = filter === view.filter;
        fill(filters[i].lastChild, count(all.filter(filter.takes).length));
      });
    }

    board.show(arranged.states, view, market.symbols.size > 0 ? 'No symbol matches.' : 'Nothing is listed yet. The desk lists symbols on the Desk page.');
    const newsKey = `${market.news[0]?.seq} ${market.news.at(-1)?.seq}`;
    if (newsKey !== lastNews) fill(news, market.news.toReversed().map(message => newsItem(message, true)), market.news.length === 0 && h('li', empty('Halts, prints and notices appear here.')));
    lastNews = newsKey;
  }

  return {
    element: h('.market', h('.toolbar', search, h('.segments', { role: 'group', 'aria-label': 'Show' }, filters)), board.element, card('latest', 'Latest', null, h('.scroller', news))),
    focus: board.grid,
    draw,
  };
}
