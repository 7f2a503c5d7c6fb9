import { isJsonObject, type JsonObject } from '@open-membership/core';
import { credentialsOf, type Holding } from '../access/holdings.ts';
import { ReaderError } from '../public/error.ts';
import { bundleShape, giftShape, type MembershipRecord, membershipShape } from '../state/records.ts';
import { listsOf, type Portable } from './records.ts';

/** Of a field's name, without its case and separators. */
const NOT_PORTABLE =
  /(customer|mandate)(id)?$|^(read|unread|starred)(items|entries|status)?$|^(reading|listening)?history$/;
const PAYMENT_PROVIDER_ID = /^(cus|cst|mdt|sub|pm|pi)_[A-Za-z0-9]{8,}$/;

/** These stay as they are, whatever they look like: a record needs them, and a credential is signed. */
const OWN_FIELDS = new Set(
  [membershipShape, bundleShape, giftShape]
    .flatMap(({ shape }) => Object.keys(shape))
    .filter((name) => name !== 'entitlements'),
);

/** Portability §10. We store neither, but another reader's own fields may hold reading history or a customer id. */
export function withoutPrivateFields<Fields extends JsonObject>(fields: Fields): Fields {
  const kept = Object.entries(fields).flatMap(([name, value]) => {
    if (OWN_FIELDS.has(name)) return [[name, value]];
    const isPrivate =
      NOT_PORTABLE.test(name.toLowerCase().replace(/[^a-z]/g, '')) ||
      (typeof value === 'string' && PAYMENT_PROVIDER_ID.test(value));
    return isPrivate ? [] : [[name, cleaned(value)]];
  });
  return Object.fromEntries(kept);
}

function cleaned(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(cleaned);
  return isJsonObject(value) ? withoutPrivateFields(value) : value;
}

/** P1. Publishers on one origin are one party, and see one pseudonym by design. */
export function refuseSharedIdentifiers(portables: Portable[]): void {
  const seenBy = new Map<string, string>();
  for (const membership of listsOf(portables).memberships) {
    for (const [identifier, publisher] of identifiersOf(membership)) {
      const other = seenBy.get(identifier) ?? publisher;
      seenBy.set(identifier, other);
      if (URL.parse(other)?.origin === URL.parse(publisher)?.origin) continue;
      throw new ReaderError(
        'refused',
        `${other} and ${publisher} know you by the same key or pseudonym, and one file may not link them. Exclude one, and export it in a file of its own.`,
      );
    }
  }
}

function identifiersOf({
  provider,
  credential,
}: MembershipRecord): [identifier: string, publisher: string][] {
  if (credential?.type === 'OM-VC-SD')
    return Object.entries(credential.per_publisher_pseudonyms ?? {}).map(([publisher, name]) => [
      name,
      publisher,
    ]);
  const key = Object(credential?.dpop_private_key_jwk ?? credential?.holder_key_jwk);
  const subject = Object(Object(credential?.credential_jsonld).credentialSubject);
  return [key.x, key.n, subject.id, credential?.access_token, credential?.refresh_token]
    .filter((identifier) => typeof identifier === 'string')
    .map((identifier) => [identifier, provider]);
}

/** P4 */
export function linkageWarnings(portables: Portable[]): string[] {
  const { memberships, bundles } = listsOf(portables);
  // A bundle's record does not say which of its publishers require a pseudonym, so all that see one count.
  const pseudonymousOnly = [
    ...new Set([
      ...memberships
        .filter((each) => each.privacy_mode === 'pseudonymous-required')
        .map((each) => each.provider),
      ...bundles.flatMap((bundle) => Object.keys(pseudonymsIn(bundle))),
    ]),
  ];
  if (pseudonymousOnly.length < 2) return [];
  return [
    `Whoever opens this file can link you at ${pseudonymousOnly.join(' and ')}, which pseudonyms keep apart. A file for each is safer.`,
  ];
}

function pseudonymsIn(holding: Holding): Record<string, string> {
  return credentialsOf(holding).find((each) => each.type === 'OM-VC-SD')?.per_publisher_pseudonyms ?? {};
}
