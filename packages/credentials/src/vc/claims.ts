import {
  asList,
  DAY,
  formatInstant,
  type Instant,
  type JsonObject,
  parseInstant,
} from '@open-membership/core';
import { z } from 'zod';
import type { StatusEntry } from '../pass.ts';
import { OM_CONTEXT_URL, VC_CONTEXT_URL } from './context.ts';
import { malformed, parseDocument } from './limits.ts';
import { single } from './secured.ts';

/** What a membership credential says, whatever its proof. */
export interface Claims {
  issuer: string;
  subject?: string;
  publisher?: string;
  tier?: string;
  /** `id` is the feed's short one. */
  group?: { id: string; kind?: string; orgId?: string };
  seatId?: string;
  audience?: string[];
  bundleId?: string;
  validFrom: Instant;
  validUntil: Instant;
  status?: StatusEntry;
}

const TYPES = ['OpenMembershipCredential', 'OMMembershipCredential'];
const TRUSTED_WITHOUT_STATUS = DAY;

export const instant = z.string().transform(parseInstant).pipe(z.number('must be a date and time'));
export const identified = z.union([z.string(), z.object({ id: z.string() }).transform(({ id }) => id)]);
const text = z
  .string()
  .max(500)
  .regex(/^\P{Cc}*$/u);
const validity = { validFrom: instant.optional(), validUntil: instant.optional() };

const credentialShape = z.object({
  type: z
    .array(z.string())
    .refine((types) => TYPES.some((type) => types.includes(type)), `must have ${TYPES[0]}`),
  issuer: identified,
  ...validity,
  credentialSubject: single(
    z.object({
      id: text.optional(),
      publisher: text.optional(),
      tier: text.optional(),
      ...validity,
      group: identified.optional(),
      audience: z.preprocess(asList, z.array(text)).optional(),
      bundleId: text.optional(),
    }),
  ),
  credentialStatus: single(
    z.object({
      type: z.literal('BitstringStatusListEntry'),
      statusPurpose: z.literal('revocation'),
      statusSize: z.literal(1).optional(),
      statusListIndex: z.string().regex(/^\d{1,9}$/),
      statusListCredential: text,
    }),
  ).optional(),
});

/** Dates may stand on the credential and on its subject. The narrowest hold. */
export function readClaims(credential: JsonObject): Claims {
  const read = parseDocument('credential', credentialShape, credential);
  const { credentialSubject: subject, credentialStatus: status } = read;
  const validFrom = Math.max(read.validFrom ?? -Infinity, subject.validFrom ?? -Infinity);
  const validUntil = Math.min(read.validUntil ?? Infinity, subject.validUntil ?? Infinity);
  if (!Number.isFinite(validFrom) || !Number.isFinite(validUntil))
    throw malformed('The credential must have validFrom and validUntil.');
  return {
    issuer: read.issuer,
    subject: subject.id,
    publisher: subject.publisher,
    tier: subject.tier,
    group: subject.group === undefined ? undefined : { id: subject.group.replace(/^.*[/#:]/, '') },
    audience: subject.audience,
    bundleId: subject.bundleId,
    validFrom,
    validUntil: status ? validUntil : Math.min(validUntil, validFrom + TRUSTED_WITHOUT_STATUS),
    status: status && { list: status.statusListCredential, index: Number(status.statusListIndex) },
  };
}

/** Unsigned. */
export function credentialOf(claims: Claims): JsonObject {
  const { issuer, subject, publisher, tier, group, seatId, audience, bundleId, status } = claims;
  const dates = { validFrom: formatInstant(claims.validFrom), validUntil: formatInstant(claims.validUntil) };
  const credential = {
    '@context': [VC_CONTEXT_URL, OM_CONTEXT_URL],
    type: ['VerifiableCredential', TYPES[0]],
    issuer,
    ...dates,
    credentialSubject: {
      id: subject,
      publisher,
      tier,
      ...dates,
      // JSON-LD wants an absolute IRI.
      group: group && { ...group, id: `${publisher}/groups#${group.id}` },
      seatId,
      audience,
      bundleId,
    },
    credentialStatus: status && {
      type: 'BitstringStatusListEntry',
      statusPurpose: 'revocation',
      statusListIndex: String(status.index),
      statusListCredential: status.list,
    },
  };
  // Without the keys that are undefined.
  return JSON.parse(JSON.stringify(credential));
}
