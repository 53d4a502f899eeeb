// The Market page's list of what has happened.
import { count, date } from '../data/format.js';
import { market } from '../data/market.js';
import { button, card, empty, fill, h, scroller } from '../parts/dom.js';
import { newsItem } from '../parts/labels.js';

const STEP = 100;
const KINDS = { All: () => true, Prints: message => message.auction, Notices: message => !message.auction };

/** A whole market prints at one instant. What is no print then comes first, and the prints by their size. */
function newestFirst(a, b) {
  const size = message => message.auction ? Number(message.auction.shares) : Number.MAX_SAFE_INTEGER;
  return b.at - a.at || size(b) - size(a) || b.seq - a.seq;
}

export function latestCard() {
  const list = h('ol.news');
  const kinds = Object.keys(KINDS).map(name => button(name, () => change(name, STEP)));
  const more = button('', () => change(kind, room + STEP), 'link');
  let kind = 'All';
  let room = STEP;
  let search = null;
  let drawn = '';

  function change(wantedKind, wantedRoom) {
    kind = wantedKind;
    room = wantedRoom;
    draw(search);
  }

  function draw(currentSearch) {
    search = currentSearch;
    const key = JSON.stringify([market.news.version, kind, room, search.element.value, date(market.time)]);
    if (key === drawn) return;
    drawn = key;
    const wanted = market.news.messages.filter(message => KINDS[kind](message) && search.takes(message.symbol)).sort(newestFirst);
    fill(list, wanted.slice(0, room).map(message => newsItem(message, true)), wanted.length === 0 && h('li', empty('Halts, prints and notices appear here.')));
    for (const element of kinds) element.ariaPressed = element.textContent === kind;
    more.hidden = wanted.length <= room;
    fill(more, `Show more of ${count(wanted.length)}`);
  }

  return { element: card('latest', 'Latest', h('.segments', { role: 'group', 'aria-label': 'Kind of news' }, kinds), scroller(list, more)), draw };
}
