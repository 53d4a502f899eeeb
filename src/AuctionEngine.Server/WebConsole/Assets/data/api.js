// The server's JSON API.

const OUT_OF_RANGE = 11;
const UNAVAILABLE = 14;
const PATIENCE_MS = 15_000;

/** A call that failed, with its gRPC status code. */
export class ApiError extends Error {
  constructor({ message, code }) {
    super(message);
    this.code = code;
  }

  /** Whether a command may or may not have been carried out. */
  get isUnavailable() { return this.code === UNAVAILABLE; }

  get isOutOfRange() { return this.code === OUT_OF_RANGE; }
}

/** The account's token. It lasts as long as the tab, and is no cookie, so no other site's request can carry it. */
export const token = {
  get: () => sessionStorage.getItem('token'),
  set: value => value ? sessionStorage.setItem('token', value) : sessionStorage.removeItem('token'),
};

const unreachable = () => new ApiError({ message: 'The server did not answer.', code: UNAVAILABLE });

async function orUnreachable(work) {
  try {
    return await work;
  } catch {
    throw unreachable();
  }
}

async function open(path, { query = {}, body, signal, bearer = token.get() }) {
  const search = new URLSearchParams(Object.entries(query).filter(([, value]) => value));
  const headers = { ...bearer && { Authorization: `Bearer ${bearer}` }, ...body && { 'Content-Type': 'application/json' } };
  const response = await orUnreachable(fetch(`/v1/${path}?${search}`, { method: body ? 'POST' : 'GET', headers, body: JSON.stringify(body), signal, cache: 'no-store' }));
  if (!response.ok) throw new ApiError(await orUnreachable(response.json()));
  return response;
}

const call = async (path, options) => orUnreachable((await open(path, { ...options, signal: AbortSignal.timeout(PATIENCE_MS) })).json());

export const get = (path, query, bearer) => call(path, { query, bearer });

export const post = (path, body) => call(path, { body });

/** The batches of a stream, which is a JSON object a line. It ends only by failing. */
export async function* stream(path, query, signal) {
  const reader = (await open(path, { query, signal })).body.pipeThrough(new TextDecoderStream()).getReader();
  try {
    for (let rest = ''; ;) {
      const { value, done } = await orUnreachable(reader.read());
      const lines = (rest + (done ? '\n' : value)).split('\n');
      rest = lines.pop();
      for (const line of lines.filter(Boolean)) {
        const batch = JSON.parse(line);
        if (!batch.runId) throw new ApiError(batch);
        yield batch;
      }

      if (done) throw unreachable();
    }
  } finally {
    reader.cancel().catch(() => { });
  }
}

/**
 * Sends commands, each built from its request id. If one gets no answer and the very next is the same, it goes under
 * the same id, so that the server carries it out once.
 */
export function commandSender() {
  let unanswered = null;
  return async (path, build) => {
    const key = JSON.stringify([path, build('')]);
    const { requestId } = unanswered = unanswered?.key === key ? unanswered : { key, requestId: crypto.randomUUID() };
    try {
      const answer = await post(path, { ...build(requestId), requestId });
      unanswered = null;
      return answer;
    } catch (error) {
      if (error.isUnavailable) error.message += ' This may or may not have gone through. Sending it again unchanged is safe: it will not happen twice.';
      throw error;
    }
  };
}
