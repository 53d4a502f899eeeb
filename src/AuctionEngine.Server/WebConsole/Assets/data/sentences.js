// The feed's messages and a member's reports, in words.
import { auctionTitle, clock, count, label, orderType, phrase, word } from './format.js';
import { reword } from './wording.js';

export const EXTENSIONS = {
  market_orders: 'market orders would go unfilled',
  price_move: 'the Indicative Price moved too far',
  requested: 'the desk asked for more time',
  collar: 'the price is outside the collar, which widens',
};

const OFFICIALS = { open: 'Official open', close: 'Official close', ipo: 'Official IPO price' };
const HALT_REASONS = {
  luld: 'a Limit State did not end in time',
  circuit_breaker: 'market-wide circuit breaker',
  fault: 'engine fault',
};
const CANCEL_REASONS = {
  price_band: 'outside the price bands',
  self_trade: 'self-trade prevention',
  blocked: 'kill switch',
};

/** A status in a word or two. The feed calls a pause quote-only, but nobody else does. */
export const statusName = ({ status, reason }) =>
  word(reason) === 'luld' && word(status) === 'quote_only' ? 'Paused' : label(status);

/** Why trading is stopped, if the feed has said. */
export const whyStopped = ({ reason, note }) => [HALT_REASONS[word(reason)], note].filter(Boolean).join('; ');

function describeBands({ bandLow, bandHigh, limitState }) {
  const limit = word(limitState);
  if (limit) return `Limit State: limit ${limit} at ${limit === 'up' ? bandHigh : bandLow}`;
  return `Price bands ${bandLow} – ${bandHigh}`;
}

export function describeCorporateAction({ what, ratio, amount, price }) {
  const adjusted = price ? `; the previous close is now ${price}` : '';
  if (word(what) === 'split') return `Split ${ratio}${adjusted}`;
  if (word(what) === 'dividend') return `Dividend of ${amount}${adjusted}`;
  return 'Delisted';
}

export function describeMessage(message) {
  const { status, update, extended, auction, official, shortSale, notice, correction } = message;
  if (status) return [statusName(status), whyStopped(status)].filter(Boolean).join(': ');
  if (message.bands) return describeBands(message.bands);
  if (message.corporateAction) return describeCorporateAction(message.corporateAction);
  if (update) return `${auctionTitle(update.auction)} updates${update.scheduledTime ? `, for an auction at ${clock(update.scheduledTime)}` : ', with no time published'}`;
  if (extended) return `${auctionTitle(extended.auction)} ${word(extended.reason) === 'held' ? 'held by the desk' : `extended: ${EXTENSIONS[word(extended.reason)]}`}`;
  if (auction) return `${auctionTitle(auction.auction)}: ${auction.price ? `${count(auction.shares)} shares at ${auction.price}` : 'no shares matched'}`;
  if (official) return `${OFFICIALS[word(official.kind)]} ${official.price}${word(official.source) === 'fallback' ? ', with no auction to set it' : ''}`;
  if (shortSale) return `Short sale restriction ${shortSale.restricted ? 'on' : 'off'} (${phrase(shortSale.reason)})`;
  if (notice) return notice.message;
  switch (word(correction.what)) {
    case 'bust': return `Trade ${correction.tradeId} at ${correction.price} broken`;
    case 'official': return `${OFFICIALS[word(correction.auction)]} corrected to ${correction.price}`;
    case 'previous_close': return `Previous close corrected to ${correction.price}`;
    default: return `Issue price changed to ${correction.price}`;
  }
}

const at = price => price ? ` at ${price}` : '';

export function describeReport({ accepted, rejected, cancelled, modified, repriced, fill, routed, routeFilled, busted, memberStatus }) {
  if (memberStatus) return memberStatus.blocked ? 'Blocked: new orders and changes are rejected' : 'Unblocked';
  if (accepted) return `Accepted: ${label(accepted.side)} ${count(accepted.qty)} ${orderType(accepted.type)}${at(accepted.price)}`;
  if (rejected) return `Rejected: ${reword(rejected.message)}`;
  if (busted) return `Busted by the desk: trade ${busted.tradeId}, ${count(busted.qty)}${at(busted.price)}`;
  if (word(cancelled?.by) === 'desk') return `Cancelled ${count(cancelled.qty)} by the desk`;
  if (cancelled) return `Cancelled ${count(cancelled.qty)} (${CANCEL_REASONS[word(cancelled.reason)] ?? phrase(cancelled.reason)})`;
  if (modified) return `Changed to ${count(modified.qty)}${at(modified.price)}`;
  if (repriced) return `Ranked at ${repriced.price}${repriced.displayPrice ? `, displayed at ${repriced.displayPrice}` : ''} (${phrase(repriced.reason)})`;
  if (routed) return `Routed ${count(routed.qty)}${at(routed.price)}`;
  const { qty, price, openQty } = fill ?? routeFilled;
  return `Filled ${count(qty)}${at(price)}${fill ? '' : ' on another market'}, ${count(openQty)} left`;
}
