import { didOf } from '@open-membership/core';
import type { ReaderContext } from '../../context.ts';
import { ReaderError } from '../../public/error.ts';
import { discover } from '../../publisher/discovery.ts';
import { hostOf, isSameProvider } from '../../publisher/origins.ts';
import type { HeldCredential, Pass, Tokens } from '../../state/records.ts';
import type { State } from '../../state/state.ts';
import type { AuthoritySource } from '../authorized.ts';
import { createDpopKey } from '../dpop.ts';
import { credentialsOf, type HoldingName, holdingIn } from '../holdings.ts';
import type { Offer } from '../offer.ts';
import { sharedPerContext } from '../per-context.ts';
import { authorityOf, instantOf, isUsable, keyOf } from '../token-request.ts';
import { requireUnrevoked } from './issuer.ts';
import { type Presented, present } from './presentation.ts';
import { currentCredential, renewCredential } from './renewal.ts';
import { type CredentialType, claimsOf, credentialIn, holderOf } from './stored.ts';

/** Which credential is shown, and where. */
export interface Showing {
  provider: string;
  offer(): Promise<Offer>;
  name: HoldingName;
  type: CredentialType;
}

const underWay = sharedPerContext<Tokens>(0);

/** The short-lived tokens that a credential buys. They are kept in the state, so that each run does not buy its own. */
export function passes(context: ReaderContext, showing: Showing): AuthoritySource {
  return async (rejected) => {
    const key = JSON.stringify([showing, rejected]);
    return authorityOf(await underWay(context, key, () => currentPass(context, showing, rejected)));
  };
}

async function currentPass(context: ReaderContext, showing: Showing, rejected?: string): Promise<Tokens> {
  const credential = await currentCredential(context, showing.name, showing.type);
  const pass = passFor(await context.file.read(), showing.provider, credential);
  const usable = pass && isUsable(pass.tokens, context.now(), rejected) ? pass.tokens : undefined;
  if (usable && instantOf(pass?.renew_at) > context.now()) return usable;
  try {
    return await buy(context, showing, credential, pass);
  } catch (error) {
    if (!(error instanceof ReaderError)) throw error;
    if (usable && error.code === 'unreachable') return usable;
    if (error.code !== 'revoked') throw error;
    // A bit is never cleared, but after a won dispute there is a new credential.
    const next = await renewCredential(context, showing.name, showing.type).catch(() =>
      Promise.reject(error),
    );
    return buy(context, showing, next, pass);
  }
}

export function passFor({ passes }: State, provider: string, credential: HeldCredential): Pass | undefined {
  return passes?.find(
    (each) => each.holder === holderOf(credential) && isSameProvider(each.provider, provider),
  );
}

async function buy(
  context: ReaderContext,
  showing: Showing,
  credential: HeldCredential,
  former: Pass | undefined,
): Promise<Tokens> {
  // A pseudonym has no bit of its own, and asking would tell the issuer when its member reads.
  if (credential.type === 'OM-VC') await checkStatus(context, showing.name, credential);
  const offer = await showing.offer();
  // The same key as before, since a publisher may count each key as a device.
  const key = offer.authMethods.includes('dpop') ? (keyOf(former?.tokens) ?? createDpopKey()) : undefined;
  const presented = await present(context, offer, credential, key);
  await context.file.update((state) => keep(context, state, showing, credential, presented));
  return presented.tokens;
}

async function checkStatus(
  context: ReaderContext,
  name: HoldingName,
  credential: HeldCredential,
): Promise<void> {
  const claims = await claimsOf(credential.credential_jsonld);
  if (!claims?.status) return;
  const { discovery: url } = holdingIn(await context.file.read(), name);
  // Only another name than its own DID needs the issuer's word on where its keys are.
  const discovery =
    claims.issuer === didOf(name.issuer)
      ? undefined
      : await discover(context, name.issuer, url).catch(() => undefined);
  await requireUnrevoked(context, name.issuer, claims, discovery);
}

function keep(
  context: ReaderContext,
  state: State,
  { provider, name, type }: Showing,
  credential: HeldCredential,
  { tokens, pseudonym }: Presented,
): void {
  const former = passFor(state, provider, credential);
  const holders = [...state.memberships, ...state.bundles].flatMap(credentialsOf).map(holderOf);
  const others = state.passes?.filter((each) => each !== former && holders.includes(each.holder)) ?? [];
  state.passes = [...others, { provider, issuer: name.issuer, holder: holderOf(credential), tokens }];
  const stored = credentialIn(holdingIn(state, name), type);
  if (pseudonym === undefined || stored?.type !== 'OM-VC-SD') return;
  if ((stored.per_publisher_pseudonyms?.[provider] ?? pseudonym) !== pseudonym)
    context.warn(`${hostOf(provider)} now knows you by another pseudonym than before.`);
  stored.per_publisher_pseudonyms = { ...stored.per_publisher_pseudonyms, [provider]: pseudonym };
}
