import type { Reply } from './client.ts';
import type { Secrets } from './secrets.ts';

const SHOWN_LENGTH = 3000;
/** More is kept than is shown, so that a secret is masked before the cut can split it. */
const KEPT_LENGTH = 20_000;

interface Message {
  headers: [name: string, value: string][];
  body: string;
}

/** One request and its answer. A redirect is an exchange of its own. */
export interface Exchange {
  request: Message & { method: string; url: string };
  response?: Message & { status: number };
  /** Why no answer came, or no whole one. */
  failure?: string;
}

/** An exchange that still holds its secrets. */
export type Recording = Exchange;

export function recordingFetch(
  send: typeof fetch,
  secrets: Secrets,
  record: (recording: Recording) => void,
): typeof fetch {
  return async (url, init = {}) => {
    const headers = Object.entries(init.headers ?? {}) as Message['headers'];
    const body = String(init.body ?? '').slice(0, KEPT_LENGTH);
    const recording: Recording = {
      request: { method: init.method ?? 'GET', url: String(url), headers, body },
    };
    record(recording);
    secrets.learn(`${url}\n${body}`, headers);
    const response = await send(url, init);
    recording.response = { status: response.status, headers: [...response.headers], body: '' };
    secrets.learn('', recording.response.headers);
    return response;
  };
}

/** `hops` are the exchanges that led to the reply. */
export function recordBody(hops: Recording[], reply: Reply, secrets: Secrets, isPaid = false): void {
  const response = hops.at(-1)?.response;
  if (!response || reply.bytes.length === 0) return;
  const start = reply.text.slice(0, KEPT_LENGTH);
  const isData = Object.keys(reply.json).length > 0 && !/"(items|content\w*)"\s*:/.test(reply.text);
  const isForMember = hops.some(({ request }) => secrets.areIn(JSON.stringify(request)));
  if (isData) secrets.learn(start, []);
  if (reply.ok && (isPaid || (isForMember && !isData)))
    response.body = `[${reply.bytes.length} bytes that may be for members only]`;
  else if (/^(audio|video|image)\//.test(reply.type) || start.includes('\0'))
    response.body = `[${reply.bytes.length} bytes that are not text]`;
  else response.body = start;
}

export function masked({ request, response, failure }: Recording, secrets: Secrets): Exchange {
  const message = ({ headers, body }: Message): Message => ({
    headers: headers.map(([name, value]) => [secrets.mask(name), secrets.maskHeader(name, value)]),
    body: shortened(secrets.mask(body), SHOWN_LENGTH),
  });
  return {
    request: { method: request.method, url: secrets.mask(request.url), ...message(request) },
    response: response && { status: response.status, ...message(response) },
    failure: failure && secrets.mask(failure),
  };
}

export function shortened(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}
