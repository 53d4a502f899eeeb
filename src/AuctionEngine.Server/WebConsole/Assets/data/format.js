// Numbers, times and the API's enums, as people read them. Prices stay the decimal text that the server sent.

export const NONE = '–';

const HOUR_MS = 3_600_000;
const ENUMS = [
  'TRADING_STATUS', 'ORDER_TYPE', 'TIME_IN_FORCE', 'COMMAND_ACTION', '[A-Z_]+?_REASON', 'OFFICIAL_SOURCE',
  'SCHEDULE_CHANGE', 'CORRECTION_KIND', 'AUCTION', 'SIDE', 'BOOK', 'CAPACITY', 'CANCELLED_BY', 'LIMIT_STATE',
  'CORPORATE_ACTION_KIND', 'SELF_TRADE_PREVENTION',
];
const PREFIX = new RegExp(`^(${ENUMS.join('|')})_`);
const SPELLINGS = { ipo: 'IPO', pre_opening: 'Pre-opening', quote_only: 'Quote-only' };
const TITLES = { open: 'Opening Auction', close: 'Closing Auction', ipo: 'IPO Auction', halt: 'Halt Auction' };

const counts = new Intl.NumberFormat('en-US');
const compactCounts = new Intl.NumberFormat('en-US', { notation: 'compact', maximumFractionDigits: 2 });
const zone = new Intl.DateTimeFormat('en-US', { timeZone: 'America/New_York', timeZoneName: 'shortOffset' });
const [words, offsets] = [new Map(), new Map()];

function remembered(map, key, make) {
  if (!map.has(key)) map.set(key, make());
  return map.get(key);
}

/** An enum's value as files spell it, such as 'quote_only'. An absent one is ''. */
export const word = value => remembered(words, value, () => String(value ?? '').replace(PREFIX, '').toLowerCase().replace('unspecified', ''));

export const phrase = value => word(value).replaceAll('_', ' ');

export const label = value => SPELLINGS[word(value)] ?? phrase(value).replace(/^./, first => first.toUpperCase());

export const auctionTitle = kind => TITLES[word(kind)] ?? 'Auction';

export const orderType = type => ['limit', 'market'].includes(word(type)) ? label(type) : word(type).toUpperCase();

export const price = text => text ?? NONE;

export const range = (low, high) => !low ? NONE : low === high ? low : `${low} – ${high}`;

export const count = value => value == null ? NONE : counts.format(value);

export const compact = value => compactCounts.format(value);

/** How far a price is from another, in percent. */
export const change = (text, from) => text && from ? (text - from) / from * 100 : undefined;

export const percent = value => value === undefined ? '' : `${value < 0 ? '−' : value > 0 ? '+' : ''}${Math.abs(value).toFixed(2)}%`;

/** An instant, moved so that its time in UTC reads as its time in New York. */
export function eastern(time) {
  const ms = typeof time === 'string' ? Date.parse(time) : time;
  return ms + remembered(offsets, Math.floor(ms / HOUR_MS), () => parseInt(zone.format(ms).split('GMT')[1], 10) * HOUR_MS);
}

export const date = time => new Date(eastern(time)).toISOString().slice(0, 10);

export const timeOfDay = easternMs => new Date(easternMs).toISOString().slice(11, 19);

export const clock = time => timeOfDay(eastern(time));

export function countdown(ms) {
  const seconds = Math.max(0, Math.ceil(ms / 1000));
  const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  if (hours >= 24) return `${Math.floor(hours / 24)}d ${hours % 24}h`;
  const two = number => String(number).padStart(2, '0');
  return `${hours ? `${hours}:${two(minutes)}` : minutes}:${two(seconds % 60)}`;
}
