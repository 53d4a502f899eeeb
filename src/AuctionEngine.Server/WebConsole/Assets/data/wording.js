// The server speaks of columns, flags and commands as files spell them. These are the screen's names for them.

const NAMES = {
  correct_close: '“Previous close”',
  correct_official: 'correction of an official price',
  issue_price: '“Issue price”',
  force_cancel: 'cancel by the desk',
  improve_price: 'improve price',
  directed_to: '“Directed to”',
  post_only: '“Post only”',
  partial_post: '“Partial post”',
  no_slide: '“No sliding”',
  iso: '“Intermarket sweep”',
  gtx: '“Through after hours”',
  rho: '“Regular hours only”',
  ioc: '“Immediate or cancel”',
  short_exempt: 'short exempt',
  quote_only: 'quote-only',
  qty: 'quantity',
};
const ORDER_TYPES = ['moo', 'loo', 'lloo', 'moc', 'loc', 'lloc', 'mmpi'];
const ADVICE = [
  [/send ipo\b/, 'use “Start IPO”'],
  [/send (resume|extend|release|reinstate|hold)\b/, (_, verb) => `use “${verb[0].toUpperCase()}${verb.slice(1)}”`],
  [/is mended with/, 'is corrected with'],
  [/send issue_price/, 'use issue_price'],
  [/send a gtx limit order/, 'send a limit order with the time in force gtx'],
];

// What the server quotes is the user's own text, and stays as it is.
const QUOTED_OR_WORD = /'[^'\s]*'|"[^"]*"|\b[a-z_]+\b/g;

function rename(term) {
  if (ORDER_TYPES.includes(term)) return term.toUpperCase();
  return Object.hasOwn(NAMES, term) ? NAMES[term] : term;
}

/** A sentence of the server's, in the screen's words. */
export function reword(sentence) {
  const advised = ADVICE.reduce((text, [pattern, advice]) => text.replace(pattern, advice), sentence);
  return advised.replace(QUOTED_OR_WORD, rename);
}
