import { empty, fill, h } from './dom.js';

/** A table of a few hundred rows at most. A column is [heading, what an item shows there, its class]. */
export function table(columns, whenEmpty) {
  const cell = (tag, style, ...content) => h(style ? `${tag}.${style}` : tag, ...content);
  const [body, nothing] = [h('tbody'), empty(whenEmpty)];
  const grid = h('table', h('thead', h('tr', columns.map(([heading, , style]) => cell('th', style, { scope: 'col' }, heading)))), body);
  let shown;
  return {
    element: h('.scroller', grid, nothing),
    show(items, styleOf = () => '') {
      if (items === shown) return;
      shown = items;
      [grid.hidden, nothing.hidden] = [items.length === 0, items.length > 0];
      fill(body, items.map(item => cell('tr', styleOf(item), columns.map(([heading, content, style]) => cell('td', style, { 'data-heading': heading }, content(item))))));
    },
  };
}
