// The address, such as #/desk/ZIPO, is the one place that says which page and which symbol this is.
import { changed } from './changes.js';

/** An address from its parts. The detail is a page's own, such as the auction that Symbol shows. */
export const href = (page, symbol, detail) =>
  ['#', page, ...symbol ? [symbol, detail].filter(Boolean).map(encodeURIComponent) : []].join('/');

// Unlike decodeURIComponent, this takes a stray % as it is.
const decode = part => new URLSearchParams(`part=${part.replaceAll('+', '%2B')}`).get('part');

export function readAddress() {
  const [, page = '', symbol = '', detail = ''] = location.hash.split('/');
  return { page, symbol: decode(symbol).toUpperCase(), detail: decode(detail) };
}

/** Notes a choice in the address without leaving the page, so that a reload, Back and the other pages keep it. */
export function choose(page, symbol, detail) {
  history.replaceState(null, '', href(page, symbol, detail));
  changed();
}
