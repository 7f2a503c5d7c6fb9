import { randomInt } from 'node:crypto';
import { DAY, formatInstant, type Instant, MINUTE } from '@open-membership/core';
import type { ReaderContext } from '../../context.ts';
import { ReaderError } from '../../public/error.ts';
import { hostOf, isWebUrl } from '../../publisher/origins.ts';
import type { HeldCredential } from '../../state/records.ts';
import type { State } from '../../state/state.ts';
import { changeHolding, type HoldingName, holdingIn, isBundle, tokensOf } from '../holdings.ts';
import { instantOf } from '../token-request.ts';
import { signInNeeded } from '../tokens.ts';
import { loadBbs } from './libraries.ts';
import { nextAttempt, obtain } from './obtain.ts';
import { type CredentialType, claimsOf, credentialIn, holderOf } from './stored.ts';

const LONGEST_PAUSE = 5 * MINUTE;

/** Renews it where that is due. One that still holds is used although its renewal fails. */
export async function currentCredential(
  context: ReaderContext,
  name: HoldingName,
  type: CredentialType,
): Promise<HeldCredential> {
  const holding = holdingIn(await context.file.read(), name);
  const held = credentialIn(holding, type);
  if (!held) return renewCredential(context, name, type);
  const now = context.now();
  if (held.renew_at !== undefined && instantOf(held.renew_at) > now) return held;
  const validUntil = (await claimsOf(held.credential_jsonld))?.validUntil ?? Infinity;
  if (held.renew_at === undefined && validUntil - now > DAY) return held;
  if (!tokensOf(holding)) {
    if (validUntil > now) return held;
    throw new ReaderError(
      'sign_in_needed',
      `Your credential from ${hostOf(name.issuer)} has expired. Sign in there.`,
    );
  }
  try {
    return await renewCredential(context, name, type);
  } catch (error) {
    if (!(error instanceof ReaderError) || validUntil <= now) throw error;
    context.warn(`Your credential from ${hostOf(name.issuer)} could not be renewed. ${error.message}`);
    return changeHolding(context, name, (newest) =>
      Object.assign(credentialIn(newest, type) ?? held, { renew_at: nextAttempt(now, validUntil) }),
    );
  }
}

export async function renewCredential(
  context: ReaderContext,
  name: HoldingName,
  type: CredentialType,
): Promise<HeldCredential> {
  if (!tokensOf(holdingIn(await context.file.read(), name))) throw signInNeeded(name.issuer);
  const { credential: next, claims } = await obtain(context, name, type);
  return changeHolding(context, name, async (holding, state) => {
    const former = credentialIn(holding, type);
    const credential = { ...former, ...next };
    if (credential.type === 'OM-VC-SD') {
      delete holding.spare_secret_jwk;
      if (former?.type === 'OM-VC-SD') {
        credential.per_publisher_pseudonyms = {
          ...credential.per_publisher_pseudonyms,
          ...former.per_publisher_pseudonyms,
        };
        await schedulePresentations(state, former, context.now());
      }
    }
    holding[holding.credential?.type === type ? 'credential' : 'second_credential'] = credential;
    if (isBundle(holding)) holding.audience = claims.audience?.filter(isWebUrl) ?? holding.audience;
    else holding.entitlements = { ...holding.entitlements, valid_until: formatInstant(claims.validUntil) };
    return credential;
  });
}

/** Fetching names the member and presenting must not, so the old token is used for a random while longer. */
async function schedulePresentations(state: State, former: HeldCredential, now: Instant): Promise<void> {
  const { nextRenewal } = await loadBbs();
  for (const pass of state.passes?.filter(({ holder }) => holder === holderOf(former)) ?? []) {
    const { presentAt } = nextRenewal(former.credential_jsonld);
    pass.renew_at ??= formatInstant(Math.max(presentAt, now + randomInt(MINUTE, LONGEST_PAUSE)));
  }
}
