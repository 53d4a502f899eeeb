// Sends commands so that a lost answer never leads to one being carried out twice.
import { post } from './api.js';
import { date } from './format.js';
import { market } from './market.js';

/** The server carries out a request id once. A command that does no harm when repeated can do without its own. */
export async function send(path, command, requestId = crypto.randomUUID()) {
  try {
    return await post(path, { ...command, requestId });
  } catch (error) {
    if (error.isUnavailable) {
      error.message += ' This may or may not have gone through. Sending it again unchanged is safe: it will not happen twice.';
    }

    throw error;
  }
}

// The server remembers a request id for one run, caller and day.
const keyOf = (path, command) => JSON.stringify(['unanswered', market.runId, market.info.account, date(market.time), path, command]);

/** The { requestId, time } under which sendOnce sent this very command and has had no answer, or null. */
export const unanswered = (path, command) => JSON.parse(sessionStorage.getItem(keyOf(path, command)));

/** Keeps a command's request id until it is answered, through closed dialogs, other pages and reloads. */
export async function sendOnce(path, command) {
  const key = keyOf(path, command);
  const earlier = unanswered(path, command);
  const attempt = earlier ?? { requestId: crypto.randomUUID(), time: market.time };
  sessionStorage.setItem(key, JSON.stringify(attempt));
  try {
    const answer = await send(path, command, attempt.requestId);
    sessionStorage.removeItem(key);
    return answer;
  } catch (error) {
    if (!error.isUnavailable && !earlier) sessionStorage.removeItem(key);
    throw error;
  }
}
