// Keeps streams and polls going until their page is left, through any loss of the server.
import { ApiError, Problem, stream } from './api.js';

// Without TLS a browser has six connections to a server for all its tabs. So that no command waits for ever behind
// their streams, each stream gives its connection up this often and resumes, and a hidden tab holds none.
const TURN_MS = 3_000;

// A quiet stream has a heartbeat each second.
const SILENCE_MS = 8_000;
const RETRY_MS = 1_000;

const pause = ms => new Promise(resolve => setTimeout(resolve, ms));

/** Does some work again and again while the tab is shown. A failed call is given to onError, and tried again. */
export async function repeat(signal, everyMs, work, onError = () => { }) {
  while (!signal.aborted) {
    if (document.hidden) {
      await new Promise(resolve => document.addEventListener('visibilitychange', resolve, { once: true }));
      continue;
    }

    try {
      await work();
      if (everyMs) await pause(everyMs);
    } catch (error) {
      if (!(error instanceof ApiError || error instanceof Problem)) reportError(error);
      if (!signal.aborted) onError(error);
      await pause(RETRY_MS);
    }
  }
}

/** Reads a stream for one turn. */
export async function takeTurn(signal, path, query, onBatch) {
  const [silence, started] = [new AbortController(), performance.now()];
  const listen = () => setTimeout(() => silence.abort(), SILENCE_MS);
  let timer = listen();
  try {
    for await (const batch of stream(path, query, AbortSignal.any([signal, silence.signal]))) {
      clearTimeout(timer);
      timer = listen();
      onBatch(batch);
      if (performance.now() - started > TURN_MS && !batch.snapshot?.nextPageToken) return;
    }
  } finally {
    clearTimeout(timer);
  }
}

/** Where a stream resumes after a batch. */
export const after = batch => ({ runId: batch.runId, fromSeq: Number(batch.lastSeq) + 1 });

/** Follows a stream from the position that start gives. If its place is lost, it starts over at the oldest message. */
export function follow(signal, path, query, { start, onBatch, onRestart, onError }) {
  let position = start ? null : { fromOldest: true };
  repeat(signal, 0, async () => {
    position ??= await start();
    await takeTurn(signal, path, { ...query, ...position }, batch => {
      position = after(batch);
      onBatch(batch);
    });
  }, error => {
    if (error.isOutOfRange) {
      position = { fromOldest: true };
      onRestart?.();
    } else {
      onError?.(error);
    }
  });
}
