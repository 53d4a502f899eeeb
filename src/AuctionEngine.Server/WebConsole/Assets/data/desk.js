// What only the desk is told. None of it is streamed, so it is polled.
import { get, getAll } from './api.js';
import { changed } from './changes.js';
import { repeat } from './follow.js';
import { reword } from './wording.js';

const POLL_MS = 1_000;
const DEPTH = 60;
const PAGE_SIZE = 250;
const KEPT = 100;

/** A symbol's next auction as it would run now, or the reason that there is none. */
export function followPreview(symbol, signal) {
  const latest = { preview: null, problem: '' };
  repeat(signal, POLL_MS, async () => {
    Object.assign(latest, { preview: await get('desk/preview', { symbol, depth: DEPTH }), problem: '' });
    changed();
  }, error => {
    if (!error.isUnavailable) Object.assign(latest, { preview: null, problem: reword(error.message) });
    changed();
  });
  return latest;
}

/** The corporate actions that wait for the day to roll over. */
export function followWaiting(signal) {
  const waiting = { actions: [] };
  repeat(signal, POLL_MS, async () => {
    waiting.actions = await getAll('desk/actions', 'actions');
    changed();
  });
  return waiting;
}

/** The newest items of a list that only grows, newest first, and how many it has in all. */
export function followList(path, field, signal) {
  const list = { items: [], count: 0 };
  let [pageToken, earlier, earlierCount] = ['', [], 0];
  repeat(signal, POLL_MS, async () => {
    let page;
    while ((page = await get(path, { pageToken, pageSize: PAGE_SIZE })).nextPageToken && !signal.aborted) {
      [pageToken, earlier, earlierCount] = [page.nextPageToken, page[field], earlierCount + page[field].length];
    }

    Object.assign(list, { items: [...earlier, ...page[field]].slice(-KEPT).reverse(), count: earlierCount + page[field].length });
    changed();
  });
  return list;
}
