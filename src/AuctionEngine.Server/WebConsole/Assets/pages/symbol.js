// The Symbol page: one symbol's auctions as the feed told them. The desk also gets the curves.
import { choose } from '../data/address.js';
import { followPreview } from '../data/desk.js';
import { NONE, auctionTitle, change, clock, count, date, label, percent, price, range, word } from '../data/format.js';
import { followSymbol } from '../data/history.js';
import { hasRole, market } from '../data/market.js';
import { bandsChart, curvesChart, imbalanceChart, priceChart } from '../parts/auction-charts.js';
import { button, card, empty, fill, h, scroller } from '../parts/dom.js';
import { figure, imbalance, newsItem } from '../parts/labels.js';
import { symbolBar } from '../parts/symbol-bar.js';

const TABS = 3;
const NEWS_SHOWN = 100;

/** What an auction came to, why it will not run, or what it would come to now. */
function outcome(listing, { kind, updates = [], result, calledOff, official }) {
  if (result) {
    const corrected = official?.isCorrected && `corrected by the desk; printed ${result.price ?? 'nothing'}`;
    return [
      figure(`${auctionTitle(kind)} result`, corrected ? official.price : result.price ?? 'No match', corrected || `at ${clock(result.time)}`),
      figure('Shares traded', count(result.shares), `tie breaker ${result.tieBreaker}`),
    ];
  }

  if (calledOff) {
    const source = official?.isCorrected ? 'corrected by the desk' : 'with no auction to set it';
    return [figure(auctionTitle(kind), 'Called off', calledOff), official && figure('Official price', official.price, source)];
  }

  const update = updates.at(-1);
  const move = percent(change(update?.indicativePrice, listing?.previousClose));
  const base = listing && !listing.option && `${listing.ipo ? 'issue price' : 'prev. close'} ${listing.previousClose}`;
  return [
    figure('Indicative price', price(update?.indicativePrice), base && move ? `${move} from ${base}` : base),
    figure('If it ran now', update ? update.expectedPrice ?? 'No match' : NONE, update?.expectedPrice && `${count(update.expectedShares)} shares`),
  ];
}

function book({ kind, updates = [], result }) {
  const update = updates.at(-1);
  const { collarLow, collarHigh } = result ?? update ?? {};
  const first = updates[0];
  const hasWidened = first?.collarLow && collarLow && collarHigh - collarLow > first.collarHigh - first.collarLow;
  const isReopening = word(kind) === 'halt';
  return [
    figure('Reference price', price(update?.referencePrice), update && update.referenceLow !== update.referenceHigh && `within ${range(update.referenceLow, update.referenceHigh)}`),
    figure('Paired shares', count(update?.pairedShares), update && 'at the reference price'),
    figure('Imbalance', imbalance(update), update && `as of ${clock(update.time)}`),
    figure('Collar', collarLow || !kind ? range(collarLow, collarHigh) : 'None', isReopening && hasWidened && `widened from ${range(first.collarLow, first.collarHigh)}`),
  ];
}

function figures(symbol, auction = {}) {
  const bands = market.symbols.get(symbol)?.bands;
  return [
    outcome(market.listings.get(symbol), auction),
    !auction.calledOff && book(auction),
    bands && figure('Price bands', range(bands.bandLow, bands.bandHigh), `around ${bands.bandReference}`),
  ];
}

const likeliest = () => [...market.symbols.values()].find(state => state.update)?.symbol ?? market.symbols.keys().next().value ?? '';

/** What the address calls an auction. */
const keyOf = auction => `${word(auction.kind)}-${auction.began}`;

function began(auction) {
  const time = clock(auction.began).slice(0, 5);
  if (date(auction.began) === date(market.time)) return time;
  const day = date(auction.began).slice(5);
  return word(auction.kind) === 'halt' ? `${day} ${time}` : day;
}

export function symbolPage({ symbol: named, detail, signal }) {
  const symbol = named || likeliest();
  const bar = symbolBar('symbol', symbol);
  if (!symbol) return { element: h('.stack', bar.element, h('.card.gate', empty('Nothing is listed yet.'))) };
  if (!named) choose('symbol', symbol);

  const [history, desk] = [followSymbol(symbol, signal), hasRole('desk') && followPreview(symbol, signal)];
  const [prices, imbalances, curves] = [priceChart(signal), imbalanceChart(signal), desk && curvesChart(signal)];
  const [numbers, tabs, news, curvesFor] = [h('dl.figures.card'), h('.segments', { role: 'group', 'aria-label': 'Auction' }), h('ol.news'), h('span.soft')];
  const bands = bandsChart(signal);
  const bandsCard = card('bands', 'Price bands', null, bands.element);
  const earlier = h('select', { 'aria-label': 'Earlier auctions', onchange: () => pick(earlier.value) });
  let picked = detail;

  /** Picking the latest auction goes back to following whichever is the latest. */
  function pick(key) {
    picked = key === keyOf(history.auctions.at(-1)) ? '' : key;
    choose('symbol', symbol, picked);
    draw();
  }

  function tab(auction, isShown) {
    const onclick = () => {
      pick(keyOf(auction));
      tabs.querySelector('[aria-pressed=true]').focus();
    };
    return button([label(auction.kind), ' ', h('b', began(auction))], onclick, 'plain', { 'aria-pressed': String(isShown), 'data-key': keyOf(auction) });
  }

  function drawChoices(shown) {
    const older = history.auctions.slice(0, -TABS).reverse();
    fill(tabs, history.auctions.slice(-TABS).map(one => tab(one, one === shown)));
    fill(earlier, h('option', { value: '' }, 'Earlier'), older.map(one => h('option', { value: keyOf(one) }, `${label(one.kind)} ${began(one)}`)));
    earlier.hidden = older.length === 0;
    const value = older.includes(shown) ? picked : '';
    if (earlier.value !== value) earlier.value = value;
  }

  function draw() {
    const auction = history.auctions.find(one => keyOf(one) === picked) ?? history.auctions.at(-1);
    const listing = market.listings.get(symbol);
    const whenEmpty = auction ? 'This auction had no updates.'
      : listing?.option ? 'An option series has no auctions.'
      : listing && (['ipo', 'halt'].includes(word(listing.nextAuction)) ? 'Updates begin with the Quote-Only Period.' : 'Updates begin at the auction\'s cutoff.');
    bar.draw();
    fill(numbers, figures(symbol, auction));
    drawChoices(auction);
    fill(news, history.news.slice(-NEWS_SHOWN).reverse().map(message => newsItem(message, false)));
    prices.show(auction, whenEmpty);
    imbalances.show(auction, whenEmpty);
    bandsCard.hidden = history.bands.length === 0;
    bands.show(history.bands, market.time);
    if (desk) {
      curves.show(desk);
      fill(curvesFor, desk.preview && `${auctionTitle(desk.preview.auction)}, now · desk only`);
    }
  }

  return {
    element: h('.stack', bar.element, numbers, h(desk ? '.symbol-panels.with-curves' : '.symbol-panels',
      card('prices', 'Price', h('.choices', earlier, tabs), prices.element),
      card('imbalances', 'Imbalance', null, imbalances.element),
      bandsCard,
      desk && card('curves', 'Supply and demand', curvesFor, curves.element),
      card('events', 'Events', null, scroller(news)))),
    draw,
  };
}
