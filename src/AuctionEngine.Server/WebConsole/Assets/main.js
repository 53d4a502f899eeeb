// Shows the page that the address names, such as #/desk/ZIPO, and draws it whenever its data changes.
import { changed, onChange } from './data/changes.js';
import { connect, hasRole, market } from './data/market.js';
import { deskPage } from './pages/desk.js';
import { marketPage } from './pages/market.js';
import { symbolPage } from './pages/symbol.js';
import { ticketPage } from './pages/ticket.js';
import { fill, h } from './parts/dom.js';
import { href } from './parts/labels.js';
import { drawShell, needsRole, showKeys } from './parts/shell.js';

// A page's open takes { symbol, choose, signal } and gives { element, draw, focus }. The signal ends when the page is left.
const PAGES = [
  { name: 'market', title: 'Market', open: marketPage },
  { name: 'symbol', title: 'Symbol', open: symbolPage },
  { name: 'desk', title: 'Desk', open: deskPage, role: 'desk' },
  { name: 'ticket', title: 'Ticket', open: ticketPage, role: 'member' },
];

const main = document.querySelector('main');
let [page, symbol, visits] = [PAGES[0], '', 0];
let shown = {};

function readAddress() {
  const [, name, named = ''] = location.hash.split('/');
  page = PAGES.find(candidate => candidate.name === name) ?? PAGES[0];
  symbol = new URLSearchParams(`s=${named.replaceAll('+', '%2B')}`).get('s').toUpperCase();
  visits++;
  draw();
}

/** Makes a symbol the one that the other pages open with. */
function choose(chosen) {
  symbol = chosen;
  changed();
}

function draw() {
  drawShell();
  fill(document.getElementById('pages'), PAGES.map(({ name, title }) => h('a', { href: href(name, symbol), 'aria-current': name === page.name && 'page' }, title)));
  document.title = [market.link === 'lost' && 'Offline', page.name !== 'market' && symbol, page.title, 'AuctionEngine'].filter(Boolean).join(' · ');
  if (!market.runId) return;

  // Nothing on a page outlives the run or the account that it came from.
  const key = JSON.stringify([visits, market.runId, market.info.account, market.info.open]);
  if (key !== shown.key) {
    shown.leaving?.abort();
    const leaving = new AbortController();
    const view = page.role && !hasRole(page.role) ? { element: needsRole(page.role) } : page.open({ symbol, choose, signal: leaving.signal });
    shown = { key, leaving, view };
    main.replaceChildren(view.element);
    (view.focus ?? main).focus({ preventScroll: true });
  }

  shown.view.draw?.();
}

function onKey(event) {
  if (event.ctrlKey || event.metaKey || event.altKey || document.querySelector('dialog')) return;
  if (event.target.matches('input:not([type=radio], [type=checkbox]), select')) {
    if (event.key === 'Escape') (shown.view.focus ?? main).focus({ preventScroll: true });
    return;
  }

  const wanted = PAGES.find(({ name }) => name[0] === event.key.toLowerCase());
  if (wanted) location.hash = href(wanted.name, symbol);
  else if (event.key === '/') main.querySelector('.search, [name=symbol]')?.focus();
  else if (event.key === '?') showKeys();
  else return;
  event.preventDefault();
}

addEventListener('hashchange', readAddress);
addEventListener('keydown', onKey);
onChange(draw);
readAddress();
connect();
