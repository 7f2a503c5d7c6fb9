import { messageOf, networkFailureOf, readAtMost, SECOND } from '@open-membership/core';

const TIME_OUT = 5 * SECOND;
const LARGEST_ANSWER = 512 * 1024;
const MOST_REDIRECTS = 3;

/** Another server gave no answer that we can use. `code` is its own, where it refused. */
export class RemoteFailure extends Error {
  override readonly name = 'RemoteFailure';
  readonly code: string | undefined;

  constructor(message: string, code?: string) {
    super(message);
    this.code = code;
  }
}

export interface Asking {
  /** No other is contacted, also after a redirect. */
  origins: string[];
  /** Makes it a POST, which follows no redirect. */
  json?: object;
  headers?: Record<string, string>;
  fetch?: typeof fetch;
  /** In milliseconds. */
  timeOut?: number;
}

/** The answer's JSON, or its text where it is none. */
export async function ask(url: string, asking: Asking): Promise<unknown> {
  const { origins, json, headers, timeOut = TIME_OUT, fetch: send = fetch } = asking;
  const init: RequestInit = {
    redirect: 'manual',
    signal: AbortSignal.timeout(timeOut),
    method: json ? 'POST' : 'GET',
    headers: { accept: 'application/json', ...(json && { 'content-type': 'application/json' }), ...headers },
    body: json && JSON.stringify(json),
  };
  let target = URL.parse(url);
  try {
    for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
      if (!target || !origins.includes(target.origin))
        throw new RemoteFailure(`it leads away from ${origins.join(' and ')}`);
      const response = await send(target, init);
      const location = response.headers.get('location');
      if (json || location === null || response.ok) return await readAnswer(response);
      await response.body?.cancel();
      target = URL.parse(location, target.href);
    }
    throw new RemoteFailure('it redirects too often');
  } catch (error) {
    if (error instanceof RemoteFailure) throw new RemoteFailure(`${url}: ${messageOf(error)}`, error.code);
    throw new RemoteFailure(`${url}: ${init.signal?.aborted ? 'it took too long' : networkFailureOf(error)}`);
  }
}

async function readAnswer({ body, ok, status }: Response): Promise<unknown> {
  const tooLarge = (): Error => new RemoteFailure(`its answer is over ${LARGEST_ANSWER / 1024} KB`);
  const answer = jsonOrText((await readAtMost(body ?? [], LARGEST_ANSWER, tooLarge)).toString().trim());
  if (ok) return answer;
  const { error, error_description: advice } = Object(answer) as Record<string, unknown>;
  throw new RemoteFailure(
    `it answered ${status}${typeof advice === 'string' ? `: ${advice.slice(0, 200)}` : ''}`,
    typeof error === 'string' ? error : undefined,
  );
}

function jsonOrText(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}
