// The orders that the ticket has sent. Each has a line of its own, so that no answer is taken for another order's.
import { send } from '../data/commands.js';
import { clock } from '../data/format.js';
import { describeReport } from '../data/sentences.js';
import { button, fill, h, note } from '../parts/dom.js';
import { rejection } from '../parts/problems.js';

/** describe puts an error into words. */
export function sentOrders(describe) {
  const element = h('.sent', { role: 'status' });

  // Each is { order, summary, requestId, state, remark }, and its state 'sending', 'lost', 'accepted' or 'refused'.
  let attempts = [];

  function line(attempt) {
    const { state, summary, remark, requestId } = attempt;
    if (state === 'sending') return note('warning', `Sending: ${summary}`);
    if (state === 'accepted') return note('good', remark);
    const again = state === 'lost' && button('Send again', () => carry(attempt), 'link', { 'data-request': requestId });
    return note('problem', `${summary}. ${remark} `, again);
  }

  function forget(...states) {
    attempts = attempts.filter(attempt => !states.includes(attempt.state));
    draw();
  }

  function draw() {
    fill(element, attempts.toReversed().map(line));
  }

  async function carry(attempt) {
    attempt.state = 'sending';
    draw();
    try {
      const answer = await send('orders', { id: attempt.requestId.slice(0, 8), ...attempt.order }, attempt.requestId);
      if (!answer.accepted) throw rejection(answer);
      const { report, time } = answer;
      attempt.state = 'accepted';
      attempt.remark = [describeReport(report), ` in ${report.symbol}, as `, h('code', report.id), ` at ${clock(time)}`];
      return null;
    } catch (error) {
      attempt.state = error.isUnavailable ? 'lost' : 'refused';
      attempt.remark = describe(error);
      return error;
    } finally {
      draw();
    }
  }

  return {
    element,
    forgetRefusals: () => forget('refused'),

    /** Sends an order, and gives its error or null. One that repeats an order whose answer was lost is that order. */
    submit(order, summary) {
      forget('accepted', 'refused');
      const lost = attempts.find(attempt => attempt.state === 'lost' && JSON.stringify(attempt.order) === JSON.stringify(order));
      if (lost) return carry(lost);
      attempts.push({ order, summary, requestId: crypto.randomUUID() });
      return carry(attempts.at(-1));
    },
  };
}
