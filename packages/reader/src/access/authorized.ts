import type { Answer, RequestOptions } from '@open-membership/outbound';
import type { ReaderContext } from '../context.ts';
import { send } from '../publisher/http.ts';
import { isOnOriginOf, requireEncryption } from '../publisher/origins.ts';
import type { StoredKey } from '../state/records.ts';
import { dpopProof } from './dpop.ts';

/** What a request shows. A key without a token is for the endpoints that give tokens. */
export interface Authority {
  scheme?: 'Basic' | 'Bearer' | 'DPoP';
  token?: string;
  key?: StoredKey;
}

/** Gives what is current. After a 401 it is told which token was `rejected`. */
export type AuthoritySource = (rejected?: string) => Promise<Authority>;

/** By key, so that a nonce cannot tie a pseudonym's requests to those of the account. */
const nonces = new Map<unknown, string>();

/** Shows the authority to the origin of `owner` alone, and repeats the request once for a new DPoP nonce. */
export async function sendAs(
  context: ReaderContext,
  owner: string,
  source: () => Promise<Authority>,
  url: string | URL,
  options: RequestOptions = {},
): Promise<Answer> {
  let keyName: unknown;
  let sentNonce: string | undefined;
  async function headersFor(hop: URL, method: string): Promise<Record<string, string>> {
    const { scheme, token, key } = await source();
    if (token !== undefined || key) requireEncryption(hop);
    keyName = key && `${hop.origin} ${key.x ?? key.n}`;
    sentNonce = nonces.get(keyName);
    return {
      ...(token !== undefined && { authorization: `${scheme} ${token}` }),
      ...(key && {
        dpop: await dpopProof(key, { url: hop, method, token, nonce: sentNonce, now: context.now() }),
      }),
    };
  }
  const credential = { origin: new URL(owner).origin, headersFor };
  for (let isFirst = true; ; isFirst = false) {
    const answer = await send(context, url, { ...options, credential });
    const nonce = keyName && isOnOriginOf(owner, answer.url) ? answer.headers.get('dpop-nonce') : null;
    if (nonce) nonces.set(keyName, nonce);
    if (!isFirst || !nonce || nonce === sentNonce || ![400, 401].includes(answer.status)) return answer;
    await answer.discard();
  }
}

/** As `sendAs`, and after a 401 once more, if the source then has another token. */
export async function sendRenewing(
  context: ReaderContext,
  owner: string,
  source: AuthoritySource,
  url: string | URL,
  options?: RequestOptions,
): Promise<Answer> {
  // Before the request's own time limit starts to run.
  let shown = isOnOriginOf(owner, url) ? await source() : undefined;
  const current = async (): Promise<Authority> => (shown ??= await source());
  const answer = await sendAs(context, owner, current, url, options);
  if (answer.status !== 401 || shown?.token === undefined || !isOnOriginOf(owner, answer.url)) return answer;
  const renewed = await source(shown.token).catch(async (error) => {
    await answer.discard();
    throw error;
  });
  if (renewed.token === shown.token) return answer;
  await answer.discard();
  return sendAs(context, owner, async () => renewed, url, options);
}
