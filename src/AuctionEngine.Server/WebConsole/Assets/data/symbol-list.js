// Reads a CSV file of symbols to list. The server judges each value; whatever else could be misread is refused here.
import { Problem } from './api.js';

const COLUMNS = {
  symbol: 'symbol', ticker: 'symbol', price: 'price', previousclose: 'price', prevclose: 'price', close: 'price',
  flags: 'flags', name: 'name',
};
const FLAGS = ['ipo', 'restricted', 'option', 'penny', 'tier1'];

// A comma that has an even number of quotes after it is outside any quoted cell.
const SEPARATOR = /,(?=(?:[^"]*"[^"]*")*[^"]*$)/;

const cellsOf = line => line.split(SEPARATOR).map(cell => cell.trim().replace(/^"(.*)"$/, '$1'));

function refuse(line, why) {
  throw new Problem(`Line ${line}: ${why}`, 'file');
}

function readHeadings({ line, cells }) {
  const names = cells.map(cell => COLUMNS[cell.toLowerCase().replace(/[^a-z]/g, '')]);
  const isKnown = names.every(name => typeof name === 'string') && new Set(names).size === names.length;
  if (!isKnown || !names.includes('symbol') || !names.includes('price')) {
    refuse(line, 'expected the headings Symbol,Previous Close, and no others but Flags and Name.');
  }

  return names;
}

function readListing(names, { line, cells }) {
  if (cells.length !== names.length) refuse(line, `expected ${names.length} cells, and found ${cells.length}.`);
  const { symbol, price, flags = '' } = Object.fromEntries(names.map((name, index) => [name, cells[index]]));
  const listing = { symbol: symbol.toUpperCase(), price };
  for (const flag of flags.toLowerCase().split(/\s+/).filter(Boolean)) {
    if (!FLAGS.includes(flag)) refuse(line, `expected flags among ${FLAGS.join(', ')}.`);
    listing[flag] = true;
  }

  return listing;
}

/** The file's listings, and the line that each is on. */
export function readSymbolList(text) {
  const [head, ...rows] = text.split(/\r?\n/)
    .map((content, index) => ({ line: index + 1, cells: cellsOf(content) }))
    .filter(row => row.cells.some(Boolean));
  if (rows.length === 0) throw new Problem('The file has no symbols under its headings.', 'file');
  const names = readHeadings(head);
  return { listings: rows.map(row => readListing(names, row)), lines: rows.map(row => row.line) };
}
