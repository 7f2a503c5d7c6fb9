import {
  didDocumentUrl,
  didOf,
  type JsonObject,
  MINUTE,
  type OtherIssuer,
  PATHS,
  providerOfDid,
  Refusal,
} from '@open-membership/core';
import type { Claims, RemoteIssuer } from '@open-membership/credentials/vc';
import type { ReaderContext } from '../../context.ts';
import { ReaderError } from '../../public/error.ts';
import type { Discovery } from '../../publisher/discovery.ts';
import { hostOf, isOnOriginOf, withoutFinalSlash } from '../../publisher/origins.ts';
import { sharedPerContext } from '../per-context.ts';
import { loadVc } from './libraries.ts';

const BELIEVED_FOR = 5 * MINUTE;
/** Its failures are thrown too. */
const SILENT = { info() {}, warn() {}, error() {} };

const knownIssuer = sharedPerContext<RemoteIssuer>(Infinity);

/** Where the keys are of the issuer that a provider's credential names. It may have another sign for it. */
export function issuerTerms(provider: string, name: string, discovery?: Discovery): OtherIssuer {
  const url = withoutFinalSlash(provider);
  if (name === didOf(url)) return { url, did: name, keyUrls: [didDocumentUrl(url)] };
  if (isOnOriginOf(url, name)) return { url, did: name, keyUrls: [discovery?.jwks_uri ?? url + PATHS.jwks] };
  const { issuer, accepted_issuers = [] } = discovery?.verifiable_credentials ?? {};
  const delegate = [issuer, ...accepted_issuers].includes(name) ? providerOfDid(name) : undefined;
  if (delegate !== undefined) return { url: delegate, did: name, keyUrls: [didDocumentUrl(delegate)] };
  throw new ReaderError(
    'bad_answer',
    `The credential from ${hostOf(url)} is by an issuer that it does not name.`,
  );
}

function remoteIssuer(context: ReaderContext, terms: OtherIssuer): Promise<RemoteIssuer> {
  return knownIssuer(context, JSON.stringify(terms), async () => {
    const { RemoteIssuer } = await loadVc();
    return new RemoteIssuer(terms, BELIEVED_FOR, SILENT, context.fetch);
  });
}

export async function verifySignature(
  context: ReaderContext,
  terms: OtherIssuer,
  credential: JsonObject,
): Promise<void> {
  const { requireSignature, unwrap } = await loadVc();
  await requireSignature(
    await remoteIssuer(context, terms),
    terms.did,
    unwrap('vc', credential),
    context.now(),
  );
}

/** A list that cannot be had stops nothing: the publisher checks it too. */
export async function requireUnrevoked(
  context: ReaderContext,
  provider: string,
  { issuer, status }: Claims,
  discovery?: Discovery,
): Promise<void> {
  if (!status) return;
  try {
    const remote = await remoteIssuer(context, issuerTerms(provider, issuer, discovery));
    if (!(await remote.isRevoked(status, context.now()))) return;
  } catch (error) {
    if (!(error instanceof Refusal || error instanceof ReaderError)) throw error;
    context.warn(`The status of your credential from ${hostOf(provider)} could not be checked.`);
    return;
  }
  throw new ReaderError('revoked', `${hostOf(provider)} has revoked your credential.`);
}
