import { discoveryUrl, formatInstant } from '@open-membership/core';
import type { ReaderContext } from '../context.ts';
import { ReaderError } from '../public/error.ts';
import type { Publisher } from '../publisher/load.ts';
import { hostOf, isSameProvider } from '../publisher/origins.ts';
import type { MembershipRecord, Method, Tokens } from '../state/records.ts';
import type { State } from '../state/state.ts';
import { entitlementsIn, entitlementsInToken } from './entitlements.ts';
import { publicFeedOf } from './feed-urls.ts';
import { type Grant, methodsFor, requireVouchedUrl, tokensIn } from './grant.ts';
import { credentialsOf, holdingsFrom, membershipAt, methodOf, renewAtNextUse, tokensOf } from './holdings.ts';
import { type Offer, offerOf } from './offer.ts';
import { type Adopted, adoptedAs, strengthen } from './strengthen.ts';
import { keyOf } from './token-request.ts';

export type { Adopted };

export interface AdoptOptions {
  /** Instead of the strongest. */
  method?: Method;
  /** The membership is tied to a pseudonym whose secret is lost. It gets new pseudonyms. */
  replacePseudonym?: boolean;
}

/** Stores a grant first, and then sets up the strongest method. Where that fails it warns, and reading tries again. */
export async function adopt(
  context: ReaderContext,
  publisher: Publisher,
  grant: Grant,
  options: AdoptOptions = {},
): Promise<Adopted> {
  const offer = offerOf(publisher);
  if (grant.feed_url !== undefined) requireVouchedUrl(grant.feed_url, offer);
  const [held] = holdingsFrom(await context.file.read(), offer.provider);
  const isBare = [grant.feed_url, grant.token, grant.access_token, grant.refresh_token, grant.password].every(
    (secret) => secret === undefined,
  );
  // What a signed-in app buys joins its account, and yields nothing new.
  if (held && isBare && (grant.session_id === undefined || tokensOf(held)?.client_id !== undefined)) {
    await renewAtNextUse(context, offer.provider);
    return adoptedAs(held);
  }
  return adoptTokens(context, publisher, grant, tokensIn(grant, offer, context.now()), options);
}

export async function adoptTokens(
  context: ReaderContext,
  publisher: Publisher,
  grant: Grant,
  tokens: Tokens | undefined,
  options: AdoptOptions,
): Promise<Adopted> {
  const offer = offerOf(publisher);
  const host = hostOf(offer.provider);
  const methods = methodsFor(grant, tokens, offer);
  const method = methods.find((each) => each === options.method) ?? methods[0] ?? (tokens && 'bearer');
  if (method === undefined)
    throw new ReaderError('sign_in_needed', `${host} gave no feed URL and no token. Sign in there.`);
  if (options.method !== undefined && options.method !== method)
    context.warn(`${options.method} cannot be had at ${host} in this way, so ${method} is used.`);
  const record = await context.file.update((state) =>
    store(state, offer, firstRecord(context, state, publisher, grant, tokens, method)),
  );
  try {
    return await adoptedAs(await strengthen(context, record, offer, options.replacePseudonym));
  } catch (error) {
    if (!(error instanceof ReaderError)) throw error;
    context.warn(`Your membership is saved, but ${method} is not set up yet. ${error.message}`);
    return adoptedAs(membershipAt(await context.file.read(), offer.provider) ?? record);
  }
}

/** What the grant gives without another request. */
function firstRecord(
  context: ReaderContext,
  state: State,
  publisher: Publisher,
  grant: Grant,
  tokens: Tokens | undefined,
  method: Method,
): MembershipRecord {
  const { provider, discovery, privacy, tokenEndpoint } = offerOf(publisher);
  const former = membershipAt(state, provider);
  const formerUrl = former?.auth_method === 'url-token' ? former.feed_url : former?.private_feed_url;
  const now = formatInstant(context.now());
  const entitlements = entitlementsIn({ ...grant }) ?? entitlementsInToken(tokens?.access_token);
  const common = {
    provider,
    discovery: discovery?.url ?? discoveryUrl(provider),
    feed_url: publicFeedOf(publisher, [grant.feed_url, formerUrl]) ?? publisher.url,
    privacy_mode: privacy,
    added_at: former?.added_at ?? now,
    updated_at: now,
    entitlements: entitlements && { ...entitlements },
  };
  const account = tokens ?? (former && tokensOf(former));
  const { feed_url = common.feed_url, user = '', password = '' } = grant;
  if (method === 'url-token') return { ...common, auth_method: method, feed_url, account };
  if (method === 'http-basic') return { ...common, auth_method: method, basic: { user, password }, account };
  const credential = tokens ?? { type: 'bearer_token', token_endpoint: tokenEndpoint };
  const auth_method = keyOf(credential) ? 'dpop' : 'bearer';
  const record: MembershipRecord = {
    ...common,
    auth_method,
    credential,
    private_feed_url: grant.feed_url ?? formerUrl,
  };
  return methodOf(record) === method ? record : { ...record, wanted_method: method };
}

/** A pseudonym's secret outlives the record that it was in, since the issuer takes no other. */
function store(state: State, { provider }: Offer, record: MembershipRecord): MembershipRecord {
  const former = holdingsFrom(state, provider);
  const secrets = former.flatMap((holding) => [
    ...credentialsOf(holding).map((each) => (each.type === 'OM-VC-SD' ? each.holder_secret_jwk : undefined)),
    holding.spare_secret_jwk,
  ]);
  record.spare_secret_jwk = secrets.find((secret) => secret !== undefined);
  state.memberships = [...state.memberships.filter((each) => !former.includes(each)), record];
  for (const pass of state.passes ?? [])
    if (isSameProvider(pass.issuer, provider)) pass.renew_at = record.updated_at;
  return record;
}
