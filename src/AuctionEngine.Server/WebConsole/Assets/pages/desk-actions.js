// The desk's commands. Whether one is allowed is the server's to say, in a dry run; `suits` only picks the likely next steps.
// desk-dialog.js says what an action's other properties mean.
import { count, word } from '../data/format.js';
import { isStopped, market } from '../data/market.js';
import { check, choice, number, priceField, symbolField, text } from '../parts/fields.js';
import { describeOrder, tradeFields } from './desk-corrections.js';

const SESSIONS = { AUCTION_OPEN: 'Opening Auction', AUCTION_CLOSE: 'Closing Auction' };
const LEVELS = { 1: 'Level 1, and reopen', 2: 'Level 2, and reopen', 3: 'Level 3, for the rest of the day' };
const AT_THE_ROLL = 'This takes effect when the trading day is over, or at once if it is.';
const EVERY_SYMBOL = { namesSymbol: true, fixed: { symbol: '*' } };

const required = true;
const seconds = hint => number('seconds', 'Seconds', { hint, placeholder: 'By the rulebook' });
const reason = () => text('note', 'Reason', { hint: 'Published on the feed', maxlength: 1000 });
const tier1 = () => check('tier1', 'Tier 1, with the narrower price bands');
const memberField = () => text('member', 'Member', { required });
const isQuoteOnly = ({ status }) => status === 'quote_only';
const scheduling = ({ symbol, nextAuction }) => [symbolField({ value: symbol, hint: '* means every symbol' }), choice('auction', 'Auction', SESSIONS, nextAuction)];

function describeExtension({ symbol, seconds: added }) {
  const isHeld = word(market.symbols.get(symbol)?.extended?.reason) === 'held';
  const length = added >= 60 ? `${count(Math.floor(added / 60))} min ${count(added % 60)} s` : `${added} s`;
  return isHeld ? `The held period would end in ${length}.` : `This adds ${length} to the period.`;
}

export const LISTINGS = [
  {
    path: 'list', name: 'List an IPO', short: 'IPO', about: 'The symbol stays halted until you start its Quote-Only Period.', fixed: { ipo: true },
    fields: () => [symbolField(), priceField('price', 'Issue price', { required }), tier1()],
  },
  {
    path: 'list', name: 'List a stock', short: 'Stock',
    fields: () => [
      symbolField(), priceField('price', 'Previous close', { required }),
      check('restricted', 'Short sales are restricted from yesterday'), tier1(),
    ],
  },
  { path: 'list', name: 'List a series', short: 'Series', about: 'An option series.', fixed: { option: true }, fields: () => [symbolField(), check('penny', 'Quoted in pennies')] },
  {
    path: 'register', name: 'Register a market maker', short: 'Market maker',
    fields: () => [text('member', 'Member', { required }), symbolField({ required: false, placeholder: 'Every series' }, 'Series')],
  },
];

export const GROUPS = {
  'IPOs and halts': [
    { path: 'ipo', name: 'Start IPO', about: 'Starts the Quote-Only Period.', suits: ({ status, ipo }) => status === 'halted' && ipo, fields: () => [seconds('An exact length has no random part')] },
    { path: 'hold', name: 'Hold', about: 'Takes the end of the Quote-Only Period away.', suits: isQuoteOnly },
    {
      path: 'extend', name: 'Extend', about: 'Moves the end of the Quote-Only Period later.', suits: isQuoteOnly,
      fields: () => [number('seconds', 'Seconds', { required, value: 300 })],
      describe: describeExtension,
    },
    {
      path: 'release', name: 'Release', about: 'Runs the auction now, unless its price would be outside your limits.', suits: isQuoteOnly, danger: true,
      fields: () => [priceField('bid', 'Lowest price', { placeholder: 'No limit' }), priceField('ask', 'Highest price', { placeholder: 'No limit' })],
    },
    {
      path: 'halt', name: 'Halt', about: 'Stops trading at once.', suits: state => !isStopped(state), danger: true,
      fields: () => [reason()],
    },
    { path: 'resume', name: 'Resume', about: 'Starts the Quote-Only Period of a Halt Auction. An option series reopens at once.', suits: ({ status, ipo }) => status === 'halted' && !ipo, fields: () => [seconds()] },
  ],
  'Whole market': [
    {
      path: 'circuit-breaker', name: 'Circuit breaker', about: 'Halts every stock.', danger: true, ...EVERY_SYMBOL,
      fields: () => [choice('level', 'Level', LEVELS)],
    },
    { path: 'halt', name: 'Halt all', about: 'Stops trading in every symbol.', danger: true, ...EVERY_SYMBOL, fields: () => [reason()] },
    { path: 'resume', name: 'Resume all', about: 'Resumes every halted symbol.', ...EVERY_SYMBOL, fields: () => [seconds()] },
  ],
  'Open and close': [
    { path: 'delay', name: 'Delay', about: 'Moves today\'s auction later.', fields: listing => [...scheduling(listing), number('seconds', 'Seconds', { required })], namesSymbol: true },
    { path: 'suspend', name: 'Suspend', about: 'Calls off today\'s auction.', fields: scheduling, namesSymbol: true, danger: true },
    { path: 'reinstate', name: 'Reinstate', about: 'Undoes a delay or a suspension.', fields: scheduling, namesSymbol: true },
  ],
  Corrections: [
    { path: 'correct-official', name: 'Correct official price', short: 'Official price', fields: () => [choice('auction', 'Auction', { ...SESSIONS, AUCTION_IPO: 'IPO Auction' }), priceField('price', 'Price', { required })] },
    { path: 'correct-close', name: 'Correct previous close', short: 'Previous close', about: 'The short sale trigger is judged again.', fields: () => [priceField('price', 'Price', { required })] },
    { path: 'issue-price', name: 'Change issue price', short: 'Issue price', fields: () => [priceField('price', 'Price', { required })] },
    { path: 'bust', name: 'Break trade', danger: true, fields: tradeFields },
    {
      path: 'force-cancel', name: 'Cancel order', about: 'Even if it is locked.', danger: true, describe: describeOrder,
      fields: () => [text('id', 'Order id', { required }), text('member', 'Member', { hint: 'Needed, unless the order has none' })],
    },
    { path: 'lift', name: 'Lift short sale restriction', short: 'Lift SSR' },
  ],
  'Corporate actions': [
    { path: 'split', name: 'Split', about: AT_THE_ROLL, fields: () => [text('ratio', 'New shares to old', { required, placeholder: '2:1' })] },
    { path: 'dividend', name: 'Dividend', about: AT_THE_ROLL, fields: () => [priceField('price', 'Amount for each share', { required })] },
    { path: 'delist', name: 'Delist', about: AT_THE_ROLL, danger: true },
    { path: 'withdraw-actions', name: 'Withdraw corporate actions', short: 'Withdraw', about: 'Withdraws all that wait for this symbol.' },
  ],
  'Kill switch': [
    {
      path: 'block', name: 'Block a member', about: 'Cancels its orders, and rejects its new orders and changes.', namesSymbol: true, danger: true,
      fields: () => [memberField(), check('keepLocked', 'Leave the orders that are locked for an auction')],
    },
    { path: 'unblock', name: 'Unblock a member', about: 'Lets it trade again.', namesSymbol: true, fields: () => [memberField()] },
  ],
};

export const suits = (action, state) => Boolean(state && action.suits?.({ ...market.listings.get(state.symbol), status: word(state.status) }));
