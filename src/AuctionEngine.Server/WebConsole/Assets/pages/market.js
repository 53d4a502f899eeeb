// The Market page: every symbol, live.
import { choose, href } from '../data/address.js';
import { count } from '../data/format.js';
import { isPaused, isStopped, limitState, market } from '../data/market.js';
import { button, fill, h } from '../parts/dom.js';
import { symbolSearch } from '../parts/search.js';
import { COLUMNS } from './market-columns.js';
import { marketGrid } from './market-grid.js';
import { latestCard } from './market-latest.js';

// Rows that jump about cannot be read, so figures change at once but the order only this often.
const ORDER_MS = 1_000;

const FILTERS = {
  All: () => true,
  'In auction': state => state.update,
  'Limit State': limitState,
  Paused: isPaused,
  Halted: state => isStopped(state) && !isPaused(state),
  Restricted: state => state.shortSaleRestricted,
};

// This outlasts a visit to another page, and a reload.
const view = { search: '', filter: 'All', sortBy: 'symbol', isDescending: false, ...JSON.parse(sessionStorage.getItem('market')) };

const sortColumn = () => COLUMNS.find(column => column.name === view.sortBy);

function compare(a, b) {
  if (a.key === b.key) return 0;
  if (a.key === undefined) return 1;
  if (b.key === undefined) return -1;
  return (a.key < b.key) === view.isDescending ? 1 : -1;
}

function arrange(states) {
  const { key } = sortColumn();
  return states.filter(FILTERS[view.filter]).map(state => ({ state, key: key(state) })).sort(compare).map(({ state }) => state);
}

export function marketPage({ symbol, signal }) {
  const board = marketGrid({ symbol, signal, onChoose: chosen => choose('market', chosen), onSort });
  const search = symbolSearch(view.search, onSearch);
  const filters = new Map(Object.keys(FILTERS).map(filter => [filter, button([filter, ' ', h('b')], () => set({ filter }))]));
  const latest = latestCard();
  let arranged = { at: -Infinity };
  search.element.addEventListener('keydown', event => ['ArrowDown', 'ArrowUp', 'Enter'].includes(event.key) && board.onKey(event));

  function onSort(column) {
    set({ sortBy: column.name, isDescending: column.name === view.sortBy ? !view.isDescending : Boolean(column.largestFirst) });
  }

  function onSearch(typed) {
    set({ search: typed });
    if (typed && arranged.states.length > 0) board.select(search.best(arranged.states.map(state => state.symbol)));
  }

  function set(change) {
    Object.assign(view, change);
    sessionStorage.setItem('market', JSON.stringify(view));
    arranged.at = -Infinity;
    board.grid.scrollTop = 0;
    draw();
  }

  function draw() {
    if (performance.now() - arranged.at > ORDER_MS || arranged.symbols !== market.symbols || arranged.size !== market.symbols.size) {
      const all = [...market.symbols.values()];
      const states = arrange(all.filter(state => search.takes(state.symbol)));
      arranged = { at: performance.now(), symbols: market.symbols, size: all.length, states };
      for (const [filter, element] of filters) {
        element.ariaPressed = filter === view.filter;
        fill(element.lastChild, count(all.filter(FILTERS[filter]).length));
      }
    }

    const whenEmpty = market.symbols.size > 0 ? 'No symbol matches.' : 'Nothing is listed yet. The desk lists symbols on the Desk page.';
    board.show(arranged.states, { column: sortColumn(), isDescending: view.isDescending }, whenEmpty);
    latest.draw(search);
  }

  const toolbar = h('.toolbar',
    search.element, h('.segments', { role: 'group', 'aria-label': 'Show' }, [...filters.values()]),
    h('a.other-view', { href: href('results') }, 'The day\'s results'));
  return { element: h('.market', toolbar, board.element, latest.element), focus: board.grid, draw };
}
