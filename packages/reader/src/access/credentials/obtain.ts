import { DAY, formatInstant, type Instant, type JsonObject, MINUTE, SECOND } from '@open-membership/core';
import type { Claims } from '@open-membership/credentials/vc';
import { z } from 'zod';
import type { ReaderContext } from '../../context.ts';
import { ReaderError } from '../../public/error.ts';
import { type Discovery, discover } from '../../publisher/discovery.ts';
import { Refused, readJson, withJson } from '../../publisher/http.ts';
import { hostOf, ownEndpoint } from '../../publisher/origins.ts';
import type { HeldCredential, StoredKey } from '../../state/records.ts';
import { sendRenewing } from '../authorized.ts';
import { changeHolding, type HoldingName, holdingIn } from '../holdings.ts';
import { memberTokens } from '../tokens.ts';
import { challengeAt } from './challenge.ts';
import { issuerTerms, requireUnrevoked, verifySignature } from './issuer.ts';
import { explaining, loadBbs, loadVc } from './libraries.ts';
import {
  asJsonLd,
  type CredentialType,
  claimsOf,
  credentialIn,
  holderKeyOf,
  jwkOfSecret,
  PROFILES,
  secretIn,
} from './stored.ts';

/** Asking also renews the account's refresh token, which would run out within a year's credential. */
const LONGEST_WAIT = 30 * DAY;
/** BBS is slow, and a server may have a queue for it. */
export const CREDENTIAL_TIME_OUT = 30 * SECOND;

const answerShape = z.object({ credential: z.union([z.string(), z.record(z.string(), z.unknown())]) });

export interface Issued {
  credential: HeldCredential;
  claims: Claims;
}

interface Application {
  context: ReaderContext;
  name: HoldingName;
  discovery: Discovery;
  endpoint: string;
  /** That of the credential which this one follows. */
  key: StoredKey | undefined;
}

/** The renewal that lengthens a credential is paid at a time that we do not know, so we ask ever more often. */
export function nextAttempt(now: Instant, validUntil: Instant): string {
  return formatInstant(now + Math.max(MINUTE, Math.min(Math.round((validUntil - now) * 0.75), LONGEST_WAIT)));
}

/** Gets a credential with the account's tokens, and verifies it. The caller stores it. */
export async function obtain(
  context: ReaderContext,
  name: HoldingName,
  type: CredentialType,
  replace = false,
): Promise<Issued> {
  const holding = holdingIn(await context.file.read(), name);
  const former = credentialIn(holding, type);
  const discovery = await discover(context, name.issuer, holding.discovery);
  const endpoint = ownEndpoint(
    name.issuer,
    discovery.verifiable_credentials.issuance_endpoint,
    'new credentials',
  );
  const application = { context, name, discovery, endpoint, key: former && holderKeyOf(former) };
  return explaining('bad_answer', `The credential from ${hostOf(name.issuer)} cannot be used.`, () =>
    type === 'OM-VC' ? obtainPlain(application) : obtainPseudonymous(application, replace),
  );
}

async function apply(
  { context, name, endpoint }: Application,
  wishes: object,
): Promise<[JsonObject, Claims]> {
  const options = { ...withJson({ ...wishes, bundle_id: name.bundleId }), timeOut: CREDENTIAL_TIME_OUT };
  const answer = await sendRenewing(context, name.issuer, memberTokens(context, name), endpoint, options);
  const credential = asJsonLd((await readJson(answer, answerShape)).credential);
  const claims = await claimsOf(credential);
  if (!claims) throw new Error('It is no membership credential.');
  if (claims.validUntil <= context.now()) throw new Error('It has expired. Check that your clock is right.');
  return [credential, claims];
}

async function obtainPlain(application: Application): Promise<Issued> {
  const { context, name, discovery, endpoint, key } = application;
  const { createHolder, createPresentation } = await loadVc();
  const holder = await createHolder(key);
  const binding = { challenge: await challengeAt(context, discovery), domain: endpoint };
  const { issuance_formats } = discovery.verifiable_credentials;
  const format = ['eddsa-rdfc-2022', 'vc+jwt'].find((each) => issuance_formats.includes(each));
  const proof = await createPresentation(holder, undefined, binding);
  const [credential_jsonld, claims] = await apply(application, { format, proof });
  if (claims.subject !== holder.did) throw new Error('It was issued to someone else.');
  await verifySignature(context, issuerTerms(name.issuer, claims.issuer, discovery), credential_jsonld);
  await requireUnrevoked(context, name.issuer, claims, discovery);
  const credential: HeldCredential = {
    type: 'OM-VC',
    profile: PROFILES['OM-VC'],
    credential_jsonld,
    holder_key_jwk: { ...holder.privateJwk, kty: 'OKP' },
    status_list_url: claims.status && `${claims.status.list}#${claims.status.index}`,
    renew_at: nextAttempt(context.now(), claims.validUntil),
  };
  return { credential, claims };
}

async function obtainPseudonymous(application: Application, replace: boolean): Promise<Issued> {
  const { context, name, discovery } = application;
  const { provider } = discovery;
  const [{ checkCredential, nextRenewal, pseudonymAt }, { fetchKeys }] = await Promise.all([
    loadBbs(),
    loadVc(),
  ]);
  const holder_secret_jwk = application.key ?? (await spareSecret(context, name));
  const secret = secretIn(holder_secret_jwk);
  const wishes = { format: 'bbs-2023', commitment: secret.commitment, ...(replace && { replace }) };
  const [credential_jsonld, claims] = await apply(application, wishes).catch((error) => {
    if (!(error instanceof Refused) || error.reason !== 'commitment_pinned' || replace) throw error;
    throw new ReaderError(
      'refused',
      `Your pseudonym at ${hostOf(provider)} is held by another app. Export it there and import it here. If it is lost, sign in again and replace it.`,
    );
  });
  const keys = await fetchKeys(issuerTerms(provider, claims.issuer, discovery), context.fetch);
  await checkCredential(credential_jsonld, secret, { provider, keys });
  const pseudonym = pseudonymAt(provider, { credential: credential_jsonld, secret });
  const credential: HeldCredential = {
    type: 'OM-VC-SD',
    profile: PROFILES['OM-VC-SD'],
    credential_jsonld,
    holder_secret_jwk,
    per_publisher_pseudonyms: claims.bundleId === undefined ? { [provider]: pseudonym } : {},
    renew_at: formatInstant(nextRenewal(credential_jsonld).fetchAt),
  };
  return { credential, claims };
}

/** Saved before it is sent, since the issuer then takes no other. */
async function spareSecret(context: ReaderContext, name: HoldingName): Promise<StoredKey> {
  const { createSecret } = await loadBbs();
  return changeHolding(context, name, async (holding) => {
    // Another reader of this file may have got the first credential meanwhile.
    const obtained = credentialIn(holding, 'OM-VC-SD');
    if (obtained) return holderKeyOf(obtained);
    holding.spare_secret_jwk ??= jwkOfSecret(await createSecret());
    return holding.spare_secret_jwk;
  });
}
