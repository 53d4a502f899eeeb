// Asks for a desk command's fields, shows what it would do, and sends it once that is confirmed.
//
// An action has a path and a name, and may have: fields, from the symbol's listing; fixed values; namesSymbol, if the
// page's symbol is not its own; and describe, which says more about a command that would be accepted.
import { href } from '../data/address.js';
import { Problem, post } from '../data/api.js';
import { sendOnce, unanswered } from '../data/commands.js';
import { clock, count } from '../data/format.js';
import { market } from '../data/market.js';
import { describeMessage } from '../data/sentences.js';
import { reword } from '../data/wording.js';
import { ask } from '../parts/dialog.js';
import { h, note } from '../parts/dom.js';
import { toast } from '../parts/labels.js';

const MESSAGES_SHOWN = 6;

/** A command for all symbols takes effect in those that accept it, whatever the others say. */
const takesEffect = ({ accepted, symbols }) => accepted || symbols?.accepted > 0;

function publications({ wouldPublish }) {
  const hidden = wouldPublish.length - MESSAGES_SHOWN;
  return h('.publishes',
    h('h3', wouldPublish.length > 0 ? 'The feed would say' : 'This would be accepted, with nothing published.'),
    h('ul',
      wouldPublish.slice(0, MESSAGES_SHOWN).map(one => h('li', h('b', one.symbol), ' ', describeMessage(one))),
      hidden > 0 && h('li.soft', `and at least ${count(hidden)} more`)));
}

/** A dry run would show a second command, where confirming sends only the first again. */
export function unsettled(path, command) {
  const earlier = unanswered(path, command);
  return earlier && {
    allowed: true,
    content: note('warning', `You sent this at ${clock(earlier.time)}, and no answer came. Confirm settles that one: it is `
      + 'carried out only if it never arrived. To do it a second time, start again afterwards.'),
  };
}

async function outlook(action, path, command) {
  const answer = await post(path, { ...command, dryRun: true });
  if (!takesEffect(answer)) return { allowed: false, content: note('problem', 'This would be refused. ', reword(answer.message)) };
  return {
    allowed: true,
    content: [
      !answer.accepted && note('warning', 'Some symbols would refuse it. ', reword(answer.message)),
      action.describe && note('good', await action.describe(command)),
      publications(answer),
      answer.warnings.map(warning => note('warning', reword(warning))),
    ],
  };
}

export function propose(action, symbol, signal) {
  const path = `desk/${action.path}`;
  const isAboutSymbol = Boolean(symbol) && !action.namesSymbol;
  const commandOf = values => ({ ...isAboutSymbol && { symbol }, ...action.fixed, ...values });
  ask({
    ...action,
    title: isAboutSymbol ? `${action.name}: ${symbol}` : action.name,
    fields: action.fields?.({ symbol, ...market.listings.get(symbol) }),
    verb: 'Confirm',
    signal,
    preview: values => unsettled(path, commandOf(values)) ?? outlook(action, path, commandOf(values)),
    async act(values) {
      const command = commandOf(values);
      const isRepeat = Boolean(unanswered(path, command));
      const answer = await sendOnce(path, command);
      if (!takesEffect(answer)) throw new Problem(`Refused. ${answer.message}`);
      const done = isRepeat ? `done once, at ${clock(answer.time)}` : 'done';
      const subject = command.symbol && command.symbol !== '*' ? ` (${command.symbol})` : '';
      toast(`${action.name}${subject}: ${done}${answer.accepted ? '.' : `, in part. ${reword(answer.message)}`}`);
      if (action.path === 'list') location.hash = href('desk', command.symbol);
    },
  });
}
