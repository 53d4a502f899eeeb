import { date } from '../data/format.js';
import { market } from '../data/market.js';
import { empty, fill, h, scroller } from './dom.js';

/** A table of a few hundred rows at most. A column is [heading, what an item shows there, its class]. */
export function table(columns, whenEmpty) {
  const cell = (tag, style, ...content) => h(style ? `${tag}.${style}` : tag, ...content);
  const [body, nothing] = [h('tbody'), empty(whenEmpty)];
  const grid = h('table', h('thead', h('tr', columns.map(([heading, , style]) => cell('th', style, { scope: 'col' }, heading)))), body);
  let shown = {};
  return {
    element: scroller(grid, nothing),
    show(items, styleOf = () => '') {
      // Times gain their dates when the day changes.
      const today = date(market.time);
      if (items === shown.items && today === shown.today) return;
      shown = { items, today };
      [grid.hidden, nothing.hidden] = [items.length === 0, items.length > 0];
      fill(body, items.map(item => cell('tr', styleOf(item), columns.map(([heading, content, style]) => cell('td', style, { 'data-heading': heading }, content(item))))));
    },
  };
}
