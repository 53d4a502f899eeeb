// What is around every page: the clock, the state of the link, the account, the theme and the help.
import { Problem, get, token } from '../data/api.js';
import { clock, date } from '../data/format.js';
import { identify, market } from '../data/market.js';
import { ask, openDialog } from './dialog.js';
import { button, empty, fill, h } from './dom.js';
import { text } from './fields.js';

const LINKS = { connecting: 'Connecting', live: 'Live', lost: 'Offline' };
const KEYS = [
  ['M  S  D  T', 'Go to Market, Symbol, Desk or Ticket, keeping the symbol'],
  ['R', 'Go to the day\'s results'],
  ['/', 'Search, or choose a symbol'],
  ['↑  ↓  Home  End', 'Move through the market'],
  ['←  →', 'Move through a chart\'s values'],
  ['B  S', 'Buy or Sell, on the Ticket\'s choice of side'],
  ['Enter', 'Open the symbol, or send the form'],
  ['Esc', 'Leave a field, or close a dialog'],
  ['?', 'Show these keys'],
];

const byId = id => document.getElementById(id);
const systemIsDark = matchMedia('(prefers-color-scheme: dark)');

function applyTheme() {
  document.documentElement.dataset.theme = localStorage.getItem('theme') ?? (systemIsDark.matches ? 'dark' : 'light');
  document.dispatchEvent(new Event('themechange'));
}

/** Switching to the system's own theme goes back to following the system. */
function switchTheme() {
  const wantsDark = document.documentElement.dataset.theme === 'light';
  if (wantsDark === systemIsDark.matches) localStorage.removeItem('theme');
  else localStorage.setItem('theme', wantsDark ? 'dark' : 'light');
  applyTheme();
}

systemIsDark.addEventListener('change', applyTheme);
applyTheme();

export function showKeys() {
  const dialog = openDialog('Keys', [
    h('dl.keys', KEYS.map(([keys, meaning]) => [h('dt', keys.split('  ').map(key => h('kbd', key))), h('dd', meaning)])),
    h('footer',
      h('small', `AuctionEngine ${market.info?.version ?? ''}. Charts by `, h('a', { href: '/console/vendor/uplot/LICENSE.txt' }, 'uPlot'), '.'),
      button('Close', () => dialog.close(), 'plain', { autofocus: true })),
  ]);
}

function signIn() {
  ask({
    title: 'Sign in',
    about: 'Paste the token of your account. It is kept until this tab is closed.',
    fields: [text('token', 'Token', { type: 'password', required: true, pattern: '[ -~]+' })],
    verb: 'Sign in',
    async act(values) {
      const pasted = values.token?.replace(/^(Authorization:\s*)?Bearer\s+/i, '') ?? '';
      if (!(await get('info', {}, pasted)).account) throw new Problem('The token is not one of this server\'s.', 'token');
      token.set(pasted);
      await identify();
    },
  });
}

/** Nothing of the account's may stay on the screen, even if the server cannot be reached. */
function signOut() {
  token.set(null);
  location.reload();
}

/** What a page shows to someone without its role. */
export const needsRole = role => h('.card.gate', empty(
  market.info.account ? `This page needs the ${role} role, which the account ${market.info.account} does not have.` : `This page needs an account with the ${role} role.`),
  button('Sign in', signIn, 'primary'));

export function drawShell() {
  const { link, time, info } = market;
  document.body.dataset.link = link;
  fill(byId('clock'), time && [
    h('span.soft', info.partitionCount > 1 && `Partition ${info.partition} of ${info.partitionCount} · `, info.manualClock && 'Manual clock · ', date(time)),
    h('time', { title: 'The exchange\'s time, in New York' }, clock(time)),
  ]);
  fill(byId('link'), h(`span.badge.${link}`, LINKS[link]));
  fill(byId('banner'),
    link === 'lost' ? h('p.lost', h('b', 'The server is not answering. '), time && `What you see is as of ${clock(time)}. `, 'The console keeps trying, and will catch up by itself.')
    : info?.writer === false && h('p', h('b', 'This server is a standby. '), 'It shows the market, but takes no commands.'));
  fill(byId('tools'),
    info?.open === false && (info.account ? button([h('b', info.account), ' Sign out'], signOut) : button('Sign in', signIn)),
    button('', switchTheme, 'icon.theme', { 'aria-label': 'Switch between light and dark', title: 'Switch between light and dark' }),
    button('?', showKeys, 'icon.help', { 'aria-label': 'Keys', title: 'Keys' }));
}
