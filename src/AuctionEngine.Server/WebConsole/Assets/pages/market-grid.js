// A grid that holds only the rows in view, so that its cost does not grow with the market.
import { href } from '../data/address.js';
import { whyStopped } from '../data/sentences.js';
import { empty, fill, h } from '../parts/dom.js';
import { statusBadge } from '../parts/labels.js';
import { COLUMNS } from './market-columns.js';

const SPARE_ROWS = 6;

// When the figures do not fit, these give way, in this order.
const SPARE_PARTS = ['previous', 'tilt', 'auction', 'reference'];

export function marketGrid({ symbol, onChoose, onSort, signal }) {
  const headings = COLUMNS.map(column => h(`.${column.name}`, { role: 'columnheader' }, h('button', { type: 'button', onclick: () => onSort(column) }, column.title)));
  const [head, body, nothing] = [h('.row.head', { role: 'row', 'aria-rowindex': 1 }, headings), h('.rows', { role: 'rowgroup', onclick: onClick }), empty()];
  const grid = h('.grid', { role: 'grid', 'aria-label': 'Symbols', tabindex: 0, onscroll: () => place(false), onkeydown: onKey, onkeyup: settle }, head, body);
  const reason = h('p.why');
  const lengths = new Map();
  const rows = new Map();
  let [states, chosen, rowHeight, viewHeight] = [[], symbol, 1, 0];
  let told = symbol;

  const resizing = new ResizeObserver(() => {
    const offset = indexOfChosen() * rowHeight - grid.scrollTop;
    const keepsChosen = viewHeight === 0 || (offset >= 0 && offset < viewHeight);
    [rowHeight, viewHeight] = [head.offsetHeight, grid.clientHeight - head.offsetHeight];
    fit();
    place(true);
    if (keepsChosen && indexOfChosen() >= 0) moveTo(indexOfChosen());
  });
  resizing.observe(grid);
  signal.addEventListener('abort', () => resizing.disconnect());

  function indexOfChosen() {
    return states.findIndex(state => state.symbol === chosen);
  }

  function fit() {
    const spared = [];
    grid.dataset.without = '';
    while (head.offsetWidth > grid.clientWidth && spared.length < SPARE_PARTS.length) {
      spared.push(SPARE_PARTS[spared.length]);
      grid.dataset.without = spared.join(' ');
    }

    body.style.width = `${head.offsetWidth}px`;
  }

  /** Rows do not size each other, so a column is widened for all of them. It never narrows, which would make it jitter. */
  function widenFor(shown) {
    for (const { name, text } of COLUMNS.filter(column => column.text)) {
      const length = Math.max(0, ...shown.map(state => text(state).length));
      if (length <= (lengths.get(name) ?? 0)) continue;
      lengths.set(name, length);
      grid.style.setProperty(`--${name}-length`, length);
      fit();
    }
  }

  /** Adds the rows that have come into view and drops those that have left it. The rest are drawn again only if asked. */
  function place(redraw) {
    if (viewHeight === 0) return;
    const top = Math.min(grid.scrollTop, Math.max(0, states.length * rowHeight - viewHeight));
    const [first, end] = [Math.max(0, Math.floor(top / rowHeight) - SPARE_ROWS), Math.min(states.length, Math.ceil((top + viewHeight) / rowHeight) + SPARE_ROWS)];
    widenFor(states.slice(first, end));
    body.style.height = `${states.length * rowHeight}px`;
    for (const [index, row] of rows) {
      if (index < first || index >= end) {
        row.remove();
        rows.delete(index);
      }
    }

    for (let index = end - 1; index >= first; index--) {
      const isNew = !rows.has(index);
      if (isNew) {
        rows.set(index, h('.row', { role: 'row', id: `row-${index}`, 'aria-rowindex': index + 2 }, COLUMNS.map(column => h(`.${column.name}`, { role: 'gridcell' }))));
        body.insertBefore(rows.get(index), rows.get(index + 1) ?? null);
      }

      if (isNew || redraw) drawRow(rows.get(index), states[index], index);
    }

    const active = body.querySelector('[aria-selected=true]');
    if (active) grid.setAttribute('aria-activedescendant', active.id);
    else grid.removeAttribute('aria-activedescendant');

    const state = states[indexOfChosen()];
    fill(reason, state && whyStopped(state) && [h('b', state.symbol), ' ', statusBadge(state), ' ', whyStopped(state)]);
  }

  function drawRow(row, state, index) {
    row.style.top = `${index * rowHeight}px`;
    row.dataset.symbol = state.symbol;
    row.ariaSelected = state.symbol === chosen;
    row.classList.toggle('calling', Boolean(state.update));
    COLUMNS.forEach((column, i) => fill(row.children[i], column.show(state)));
  }

  function moveTo(wanted) {
    const index = Math.max(0, Math.min(states.length - 1, wanted));
    chosen = states[index].symbol;
    grid.scrollTop = Math.min(index * rowHeight, Math.max(grid.scrollTop, (index + 1) * rowHeight - viewHeight));
    place(true);
  }

  /** Says which row is chosen. A key that is held down does so only when it is let go. */
  function settle() {
    if (chosen === told) return;
    told = chosen;
    onChoose(chosen);
  }

  function open(wanted) {
    chosen = wanted;
    settle();
    location.hash = href('symbol', wanted);
  }

  function onKey(event) {
    const isOnHeading = event.target.matches('button');
    if (states.length === 0 || (isOnHeading && event.key === 'Enter')) return;
    const [index, page] = [indexOfChosen(), Math.floor(viewHeight / rowHeight)];
    const moves = { ArrowDown: index + 1, ArrowUp: index - 1, PageDown: index + page, PageUp: index - page, Home: 0, End: states.length };
    if (event.key in moves) moveTo(moves[event.key]);
    else if (event.key === 'Enter') open(states[Math.max(0, index)].symbol);
    else return;
    if (!event.repeat) settle();
    if (isOnHeading) grid.focus();
    event.preventDefault();
  }

  function onClick(event) {
    const row = event.target.closest('.row');
    const wantsNewTab = event.ctrlKey || event.metaKey || event.shiftKey;
    if (row && !wantsNewTab) open(row.dataset.symbol);
  }

  return {
    element: h('.card.board', grid, nothing, reason),
    grid,
    onKey,
    select(index) {
      moveTo(index);
      settle();
    },
    show(wanted, { column, isDescending }, whenEmpty) {
      states = wanted;
      grid.ariaRowCount = states.length + 1;
      COLUMNS.forEach((candidate, i) => headings[i].ariaSort = candidate !== column ? null : isDescending ? 'descending' : 'ascending');
      nothing.hidden = states.length > 0;
      fill(nothing, whenEmpty);
      place(true);
    },
  };
}
