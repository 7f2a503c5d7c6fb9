import { messageOf, SECOND } from '@open-membership/core';
import { type Answer, request } from '@open-membership/outbound';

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
  const { origins, json, headers, timeOut = TIME_OUT, fetch } = asking;
  try {
    const answer = await request(url, {
      headers: {
        accept: 'application/json',
        ...(json && { 'content-type': 'application/json' }),
        ...headers,
      },
      body: json && JSON.stringify(json),
      checkUrl({ origin }) {
        if (!origins.includes(origin)) throw new RemoteFailure(`it leads away from ${origins.join(' and ')}`);
      },
      mostRedirects: MOST_REDIRECTS,
      timeOut,
      fetch,
    });
    return await readAnswer(answer);
  } catch (error) {
    throw new RemoteFailure(
      `${url}: ${messageOf(error)}`,
      error instanceof RemoteFailure ? error.code : undefined,
    );
  }
}

async function readAnswer({ bytes, ok, status }: Answer): Promise<unknown> {
  const answer = jsonOrText((await bytes(LARGEST_ANSWER)).toString().trim());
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
