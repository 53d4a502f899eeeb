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

/** Something that the user must mend, perhaps in one field. */
export class Problem extends Error {
  constructor(message, field) {
    super(message);
    this.field = field;
  }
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
  const pairs = Object.entries(query).flatMap(([name, values]) => [values].flat().map(value => [name, value]));
  const search = new URLSearchParams(pairs.filter(([, value]) => value));
  const headers = { ...bearer && { Authorization: `Bearer ${bearer}` }, ...body && { 'Content-Type': 'application/json' } };
  const response = await orUnreachable(fetch(`/v1/${path}?${search}`, { method: body ? 'POST' : 'GET', headers, body: JSON.stringify(body), signal, cache: 'no-store' }));
  if (!response.ok) throw new ApiError(await orUnreachable(response.json()));
  return response;
}

const call = async (path, options) => orUnreachable((await open(path, { ...options, signal: AbortSignal.timeout(PATIENCE_MS) })).json());

export const get = (path, query, bearer) => call(path, { query, bearer });

export const post = (path, body) => call(path, { body });

/** Every item of a list that comes a page at a time. */
export async function getAll(path, field, query) {
  const items = [];
  let pageToken = '';
  do {
    const page = await get(path, { ...query, pageToken });
    items.push(...page[field]);
    pageToken = page.nextPageToken;
  } while (pageToken);
  return items;
}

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
