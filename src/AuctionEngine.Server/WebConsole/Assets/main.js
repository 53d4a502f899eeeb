// Shows the page that the address names, and draws it whenever its data changes.
import { href, readAddress } from './data/address.js';
import { onChange } from './data/changes.js';
import { connect, hasRole, market } from './data/market.js';
import { deskPage } from './pages/desk.js';
import { marketPage } from './pages/market.js';
import { resultsPage } from './pages/results.js';
import { symbolPage } from './pages/symbol.js';
import { ticketPage } from './pages/ticket.js';
import { fill, h } from './parts/dom.js';
import { drawShell, needsRole, showKeys } from './parts/shell.js';

// A page's open takes { symbol, detail, signal } and gives { element, draw, focus }. The signal ends when it is left.
const PAGES = [
  { name: 'market', title: 'Market', open: marketPage },
  { name: 'symbol', title: 'Symbol', open: symbolPage },
  { name: 'desk', title: 'Desk', open: deskPage, role: 'desk' },
  { name: 'ticket', title: 'Ticket', open: ticketPage, role: 'member' },
  { name: 'results', title: 'Results', open: resultsPage, within: 'market' },
];

const main = document.querySelector('main');
let page = PAGES[0];
let visits = 0;
let shown = {};

function visit() {
  page = PAGES.find(candidate => candidate.name === readAddress().page) ?? PAGES[0];
  visits++;
  draw();
}

function drawNavigation() {
  const { symbol } = readAddress();
  const current = page.within ?? page.name;
  const link = ({ name, title }) => h('a', { href: href(name, symbol), 'aria-current': name === current && 'page' }, title);
  fill(document.getElementById('pages'), PAGES.filter(one => !one.within).map(link));
  const isAboutSymbol = current !== 'market';
  document.title = [market.link === 'lost' && 'Offline', isAboutSymbol && symbol, page.title, 'AuctionEngine'].filter(Boolean).join(' · ');
}

function draw() {
  drawShell();
  drawNavigation();
  if (!market.runId) return;

  // Nothing on a page outlives the run or the account that it came from.
  const key = JSON.stringify([visits, market.runId, market.info.account, market.info.open]);
  if (key !== shown.key) {
    shown.leaving?.abort();
    const leaving = new AbortController();
    const isBarred = page.role && !hasRole(page.role);
    const view = isBarred ? { element: needsRole(page.role) } : page.open({ ...readAddress(), signal: leaving.signal });
    shown = { key, leaving, view };
    main.replaceChildren(view.element);
    (view.focus ?? main).focus({ preventScroll: true });
  }

  shown.view.draw?.();
}

function onKey(event) {
  if (event.ctrlKey || event.metaKey || event.altKey || document.querySelector('dialog')) return;

  // A stray letter must not throw away what is being entered, whichever part of the form has the focus.
  if (event.target.closest('form, input, select')) {
    if (event.key === 'Escape') (shown.view.focus ?? main).focus({ preventScroll: true });
    return;
  }

  const wanted = PAGES.find(({ name }) => name[0] === event.key.toLowerCase());
  if (wanted) location.hash = href(wanted.name, readAddress().symbol);
  else if (event.key === '/') main.querySelector('.search, [name=symbol]')?.focus();
  else if (event.key === '?') showKeys();
  else return;
  event.preventDefault();
}

addEventListener('hashchange', visit);
addEventListener('keydown', onKey);
onChange(draw);
visit();
connect();
