import { isLoopback } from '../addresses.ts';
import { OutboundFailure } from '../failure.ts';
import { type Answer, request } from '../request.ts';

/** An address's terms may hold a picture of some 140 kB. */
const LARGEST_ANSWER = 256 * 1024;
/** An address on its owner's domain is commonly a redirect to their wallet service. */
const MOST_REDIRECTS = 3;

export interface LnurlExchange {
  /** Whether the address is on this machine. */
  isLocal: boolean;
  /** Ends all the requests for one invoice. */
  deadline: AbortSignal;
  fetch: typeof fetch | undefined;
}

/** The message says what the wallet service did, and has no full stop. */
export class LnurlFailure extends Error {
  override readonly name = 'LnurlFailure';
  /** Only `unavailable` is worth trying again. */
  readonly kind: 'unavailable' | 'address' | 'amount' | 'answer';

  constructor(kind: LnurlFailure['kind'], deed: string) {
    super(`The Lightning wallet service ${deed}`);
    this.kind = kind;
  }
}

/** One step of LNURL: a GET that is answered with a JSON object. */
export async function askService(
  location: string,
  exchange: LnurlExchange,
): Promise<Record<string, unknown>> {
  try {
    const answer = await request(location, {
      headers: { accept: 'application/json' },
      mostRedirects: MOST_REDIRECTS,
      checkUrl: (url) => checkTransport(url, exchange),
      signal: exchange.deadline,
      fetch: exchange.fetch,
    });
    return await readAnswer(answer);
  } catch (error) {
    if (!(error instanceof OutboundFailure)) throw error;
    if (error.kind === 'cancelled') throw new LnurlFailure('unavailable', 'did not answer in time');
    if (error.kind === 'unreachable')
      throw new LnurlFailure('unavailable', `did not answer: ${error.message}`);
    throw new LnurlFailure('answer', `cannot be used: ${error.message}`);
  }
}

/** Whoever can alter an answer can put their own invoice in it, so only loopback may do without TLS. */
function checkTransport(url: URL, { isLocal }: LnurlExchange): void {
  if (isLoopback(url) ? isLocal : url.protocol === 'https:') return;
  throw new LnurlFailure('answer', 'named a URL that is not HTTPS, or that leads to this machine');
}

async function readAnswer({ status, ok, bytes, discard }: Answer): Promise<Record<string, unknown>> {
  if (status === 429 || status >= 500) {
    await discard();
    throw new LnurlFailure('unavailable', `answered ${status}`);
  }
  const answer = parseObject(new TextDecoder().decode(await bytes(LARGEST_ANSWER)));
  // LUD-01: a refusal may come with any status.
  if (answer?.status === 'ERROR')
    throw new LnurlFailure('answer', `said ${JSON.stringify(String(answer.reason).slice(0, 200))}`);
  if (!ok) throw new LnurlFailure('address', `answered ${status}`);
  if (!answer) throw new LnurlFailure('answer', 'answered with something other than a JSON object');
  return answer;
}

function parseObject(text: string): Record<string, unknown> | undefined {
  try {
    const parsed: unknown = JSON.parse(text);
    return typeof parsed === 'object' && parsed !== null ? (parsed as Record<string, unknown>) : undefined;
  } catch {
    return undefined;
  }
}
