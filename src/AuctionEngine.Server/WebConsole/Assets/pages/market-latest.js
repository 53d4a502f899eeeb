// The Market page's list of what has happened.
import { count, date } from '../data/format.js';
import { market } from '../data/market.js';
import { describeMessage } from '../data/sentences.js';
import { button, card, empty, fill, h, scroller } from '../parts/dom.js';
import { newsItem, timed } from '../parts/labels.js';

const STEP = 100;
const MOST_ALIKE = 5;
const KINDS = { All: () => true, Prints: message => message.auction, Notices: message => !message.auction };

/** A whole market prints at one instant. What is no print then comes first, and the prints by their size. */
function newestFirst(a, b) {
  const size = message => message.auction ? Number(message.auction.shares) : Number.MAX_SAFE_INTEGER;
  return b.at - a.at || size(b) - size(a) || b.seq - a.seq;
}

/** Messages in lists of one, but for what is said of many symbols at once, such as a circuit breaker. */
function gather(messages) {
  const alike = Map.groupBy(messages, message => message.auction ? message : `${message.at} ${describeMessage(message)}`);
  return [...alike.values()].flatMap(group => group.length > MOST_ALIKE ? [group] : group.map(message => [message]));
}

function item(group) {
  if (group.length === 1) return newsItem(group[0], true);
  return timed(group[0].time, h('b', `${count(group.length)} symbols`), ' ', describeMessage(group[0]));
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
    const messages = market.news.messages.filter(message => KINDS[kind](message) && search.takes(message.symbol));
    const wanted = gather(messages).sort((a, b) => newestFirst(a[0], b[0]));
    fill(list, wanted.slice(0, room).map(item), wanted.length === 0 && h('li', empty('Halts, prints and notices appear here.')));
    for (const element of kinds) element.ariaPressed = element.textContent === kind;
    more.hidden = wanted.length <= room;
    fill(more, `Show more of ${count(wanted.length)}`);
  }

  return { element: card('latest', 'Latest', h('.segments', { role: 'group', 'aria-label': 'Kind of news' }, kinds), scroller(list, more)), draw };
}
