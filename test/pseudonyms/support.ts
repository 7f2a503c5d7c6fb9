import {
  createSecret,
  derivePresentation,
  obtainPseudonymousCredential,
} from '../../packages/credentials/src/bbs/holder/index.ts';
import { challengeOf } from '../credentials/support.ts';
import { bearer, buy } from '../support/client.ts';

export const REQUIRED = { privacy_mode: 'pseudonymous-required' };

/** A member with a token for their account gets a secret and its first credential. */
export async function enrol(shop, member) {
  const secret = await createSecret();
  const refresh = async (token = member.token) => ({
    secret,
    credential: await obtainPseudonymousCredential(shop.url, secret, bearer(token)),
  });
  return { ...member, ...(await refresh()), refresh };
}

export const buyPseudonym = async (shop, email = 'reader@example.com', order = {}) =>
  enrol(shop, await buy(shop.url, order, { email }));

export const derivedFor = async (shop, held, show = undefined) =>
  derivePresentation(held, await challengeOf(shop), show);

export const discoveryOf = async (shop) => (await fetch(`${shop.url}/.well-known/open-membership`)).json();
