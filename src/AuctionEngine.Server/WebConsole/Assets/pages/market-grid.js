// A grid that holds only the rows in view, so that its cost does not grow with the market.
import { empty, fill, h } from '../parts/dom.js';
import { href } from '../parts/labels.js';
import { COLUMNS } from './market-columns.js';

const SPARE_ROWS = 6;

export function marketGrid({ symbol, onChoose, onSort, signal }) {
  const headings = COLUMNS.map(column => h(`.${column.name}`, { role: 'columnheader' }, h('button', { type: 'button', onclick: () => onSort(column) }, column.title)));
  const [head, body, nothing] = [h('.row.head', { role: 'row', 'aria-rowindex': 1 }, headings), h('.rows', { role: 'rowgroup', onclick: onClick }), empty()];
  const grid = h('.grid', { role: 'grid', 'aria-label': 'Symbols', tabindex: 0, onscroll: () => place(false), onkeydown: onKey }, head, body);
  const rows = new Map();
  let [states, chosen, rowHeight, viewHeight] = [[], symbol, 1, 0];

  const resizing = new ResizeObserver(() => {
    const isFirst = viewHeight === 0;
    [rowHeight, viewHeight] = [head.offsetHeight, grid.clientHeight - head.offsetHeight];
    place(true);
    if (isFirst && indexOfChosen() >= 0) moveTo(indexOfChosen());
  });
  resizing.observe(grid);
  signal.addEventListener('abort', () => resizing.disconnect());

  function indexOfChosen() {
    return states.findIndex(state => state.symbol === chosen);
  }

  /** Adds the rows that have come into view and drops those that have left it. The rest are drawn again only if asked. */
  function place(redraw) {
    if (viewHeight === 0) return;
    const top = Math.min(grid.scrollTop, Math.max(0, states.length * rowHeight - viewHeight));
    const [first, end] = [Math.max(0, Math.floor(top / rowHeight) - SPARE_ROWS), Math.min(states.length, Math.ceil((top + viewHeight) / rowHeight) + SPARE_ROWS)];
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

    grid.setAttribute('aria-activedescendant', body.querySelector('[aria-selected=true]')?.id ?? '');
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
    onChoose(chosen = states[index].symbol);
    grid.scrollTop = Math.min(index * rowHeight, Math.max(grid.scrollTop, (index + 1) * rowHeight - viewHeight));
    place(true);
  }

  function onKey(event) {
    if (states.length === 0 || event.target.matches('button')) return;
    const [index, page] = [indexOfChosen(), Math.floor(viewHeight / rowHeight)];
    const moves = { ArrowDown: index + 1, ArrowUp: index - 1, PageDown: index + page, PageUp: index - page, Home: 0, End: states.length };
    if (event.key in moves) moveTo(moves[event.key]);
    else if (event.key === 'Enter') location.hash = href('symbol', states[Math.max(0, index)].symbol);
    else return;
    event.preventDefault();
  }

  function onClick(event) {
    const row = event.target.closest('.row');
    if (row && !event.target.closest('a')) location.hash = href('symbol', row.dataset.symbol);
  }

  return {
    element: h('.card.board', grid, nothing),
    grid,
    onKey,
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
