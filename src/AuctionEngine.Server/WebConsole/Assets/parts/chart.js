// Step charts, drawn by uPlot in the colours of the style sheet. Lines differ by their dashes as well as their colours.
import { NONE } from '../data/format.js';
import { empty, fill, h } from './dom.js';

const FONT = '11px system-ui, sans-serif';
const PAGE = 12;
const DASHES = { solid: [], dashed: [6, 4], dotted: [2, 3] };

const probe = document.head.appendChild(h('meta'));

function colour(name, opacity = 1) {
  probe.style.color = `color-mix(in srgb, var(--${name}) ${opacity * 100}%, transparent)`;
  return getComputedStyle(probe).color;
}

/** A line that is zero for a while would otherwise colour the axis. */
function drawZero(plot) {
  const { ctx, bbox } = plot;
  ctx.fillStyle = colour('edge');
  ctx.fillRect(bbox.left, Math.round(plot.valToPos(0, 'y', true) - 1.5 * uPlot.pxRatio), bbox.width, 3 * uPlot.pxRatio);
}

function drawMark(plot, { x, y, text }) {
  const [{ ctx, bbox }, unit] = [plot, uPlot.pxRatio];
  const [left, top] = [plot.valToPos(x, 'x', true), plot.valToPos(y, 'y', true)];
  Object.assign(ctx, { font: `600 ${12 * unit}px system-ui, sans-serif`, textAlign: 'left', textBaseline: 'middle', fillStyle: colour('ink') });
  const [width, height] = [ctx.measureText(text).width + 14 * unit, 21 * unit];
  const boxLeft = Math.max(bbox.left, Math.min(left - width / 2, ctx.canvas.width - width - 8 * unit));
  const stem = 22 * unit;
  const boxTop = top > height + stem ? top - height - stem : top + stem;
  ctx.fillRect(left - unit / 2, top, unit, boxTop - top);
  ctx.beginPath();
  ctx.arc(left, top, 4.5 * unit, 0, 2 * Math.PI);
  ctx.roundRect(boxLeft, boxTop, width, height, 5 * unit);
  ctx.fill();
  ctx.fillStyle = colour('card');
  ctx.fillText(text, boxLeft + 7 * unit, boxTop + height / 2 + unit / 2);
}

/**
 * A chart whose legend gives the values under the pointer, or where the arrow keys have moved to.
 * A line is { name, colour, dash, area, holdsBefore }. An axis is { format, tick, steps, range, hasZero }.
 */
export function chart({ title, x, y, lines, signal }) {
  const [legend, canvas, nothing] = [h('ul.legend'), h('.canvas', { role: 'img', 'aria-label': title, tabindex: 0 }), empty()];
  const frame = h('.plot', canvas, nothing);
  const axis = ({ format, tick = format, steps }, more) => ({
    font: FONT, stroke: () => colour('soft'), grid: { stroke: () => colour('rule'), width: 1 }, ticks: { show: false }, incrs: steps,
    values: (_, splits, __, ___, step) => splits.map(value => tick(value, step)), ...more,
  });
  let [mark, drawn] = [null, ''];
  let keyed = null;

  const plot = new uPlot({
    width: 0, height: 0, padding: [14, 26, 0, 0], legend: { show: false }, cursor: { y: false, drag: { x: false }, points: { show: false } },
    scales: {
      x: { time: false, range: ({ data: [xs] }) => x.range(xs[0] ?? 0, xs.at(-1) ?? 0) },
      y: { range: (_, low, high) => y.range(Math.min(low ?? Infinity, mark?.y ?? Infinity), Math.max(high ?? -Infinity, mark?.y ?? -Infinity)) },
    },
    axes: [axis(x, { space: 76, size: 28 }), axis(y, { space: 34, size: 64 })],

    // The first line matters most, so it is drawn last.
    series: [{}, ...lines.toReversed().map(line => ({
      stroke: () => colour(line.colour), fill: line.area ? () => colour(line.colour, 0.13) : undefined, width: line.dash ? 1.5 : 2, dash: DASHES[line.dash ?? 'solid'].map(length => length * devicePixelRatio),
      paths: uPlot.paths.stepped({ align: line.holdsBefore ? -1 : 1 }), points: { show: ({ data }) => data[0].length === 1, size: 7 },
    }))],
    hooks: { draw: [drawOver], setCursor: [showLegend] },
  }, [[], ...lines.map(() => [])], canvas);

  function drawOver(self) {
    self.ctx.save();
    if (y.hasZero) drawZero(self);
    if (mark) drawMark(self, mark);
    self.ctx.restore();
  }

  /** Points at a value by its place, as the pointer would, or with null at none. */
  function pointAt(index) {
    keyed = index;
    legend.ariaLive = index === null ? 'off' : 'polite';
    plot.setCursor({ left: index === null ? -10 : plot.valToPos(plot.data[0][index], 'x'), top: 0 });
    showLegend(plot);
  }

  canvas.addEventListener('focus', () => canvas.matches(':focus-visible') && pointAt(plot.data[0].length - 1));
  canvas.addEventListener('blur', () => pointAt(null));
  canvas.addEventListener('pointermove', () => { keyed = null; });
  canvas.addEventListener('keydown', event => {
    const last = plot.data[0].length - 1;
    const from = keyed ?? last;
    const moves = { ArrowLeft: from - 1, ArrowRight: from + 1, PageUp: from - PAGE, PageDown: from + PAGE, Home: 0, End: last };
    if (!(event.key in moves)) return;
    event.preventDefault();
    pointAt(Math.max(0, Math.min(last, moves[event.key])));
  });

  function showLegend({ cursor, data }) {
    const idx = keyed ?? cursor.idx;
    const isPointing = idx != null && idx < data[0].length;
    const valueOf = line => data[lines.length - line][idx];
    const isDrawn = line => data[lines.length - line].some(value => value != null);
    fill(legend,
      lines.map((line, i) => isDrawn(i) && h('li', h(`i.${line.colour}.${line.dash ?? 'solid'}`), line.name, isPointing && h('b', valueOf(i) == null ? NONE : y.format(valueOf(i))))),
      isPointing && h('li', h('b', x.format(data[0][idx]))));
  }

  const resizing = new ResizeObserver(() => plot.setSize({ width: frame.clientWidth, height: frame.clientHeight }));
  resizing.observe(frame);
  document.addEventListener('themechange', () => plot.redraw(false), { signal });
  signal.addEventListener('abort', () => { resizing.disconnect(); plot.destroy(); });

  return {
    element: h('.chart', legend, frame),

    /** Shows columns of values, x first, with perhaps one marked point; or with no values, some words. */
    show(columns, point, whenEmpty) {
      const hasValues = columns[0].length > 0;
      [canvas.hidden, legend.hidden, nothing.hidden] = [!hasValues, !hasValues, hasValues];
      fill(nothing, whenEmpty);
      const wanted = JSON.stringify([columns, point]);
      if (!hasValues || wanted === drawn) return;
      [mark, drawn] = [point, wanted];
      plot.setData([columns[0], ...columns.slice(1).reverse()]);
      showLegend(plot);
    },
  };
}

/** An axis of prices, with a margin, and never narrower than a few ticks. */
export const priceAxis = {
  format: value => value.toFixed(4).replace(/0?0$/, ''),
  tick: (value, step) => value.toFixed(step < 0.001 ? 4 : step < 0.01 ? 3 : 2),
  steps: [-4, -3, -2, -1, 0, 1, 2, 3, 4, 5].flatMap(power => [1, 2, 5].map(digit => Number(`${digit}e${power}`))),
  range(low, high) {
    if (!Number.isFinite(low)) return [0, 1];
    const margin = Math.max((high - low) * 0.06, high < 1 ? 0.0002 : 0.02);
    return [Math.max(0, low - margin), high + margin];
  },
};
