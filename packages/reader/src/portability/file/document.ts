import type { JsonWebKey } from 'node:crypto';
import {
  asList,
  canonicalJson,
  formatInstant,
  type Instant,
  isJsonObject,
  type JsonObject,
  measureJson,
} from '@open-membership/core';
import { z } from 'zod';
import { checkIntegrity, integrityOf } from './integrity.ts';
import { refusedFile } from './refusal.ts';

const CONTEXTS = [
  'https://www.w3.org/ns/credentials/v2',
  'https://purl.org/rss/modules/membership/portability/v1',
];
const TYPE = 'OMMembershipExport';
const MOST_RECORDS = 1000;
const DEEPEST_NESTING = 64;

// Each record is judged on its own later, so that a bad one does not stop the others.
const records = z.array(z.unknown()).max(MOST_RECORDS, `has more than ${MOST_RECORDS} records`);
const including = (...wanted: string[]) =>
  z.unknown().refine((value) => wanted.every((each) => asList(value).includes(each)), {
    error: `must include ${wanted.join(' and ')}`,
  });

const documentShape = z.object({
  '@context': including(...CONTEXTS),
  type: including(TYPE),
  spec_version: z.string(),
  exported_at: z.string(),
  exported_by: z.object({ reader: z.string().nullish() }),
  subject: z.object({ display_name: z.string().nullish() }),
  memberships: records,
  bundles: records.nullish(),
  gifts_pending: records.nullish(),
  integrity: z.unknown(),
});

export interface Contents {
  memberships: unknown[];
  bundles: unknown[];
  gifts_pending: unknown[];
  /** Top-level fields that Portability 1.0 does not define. */
  extensions: JsonObject;
}

export interface ParsedDocument extends Contents {
  exportedAt: string;
  reader?: string;
  displayName?: string;
  warnings: string[];
}

export interface Author {
  version: string;
  instanceId: string;
  localId: string;
  signingKey?: JsonWebKey;
}

/** Portability §3, in the canonical form that §9.1 asks for. */
export function writeDocument({ extensions, ...lists }: Contents, author: Author, now: Instant): string {
  const body = {
    ...extensions,
    '@context': CONTEXTS,
    type: TYPE,
    spec_version: '1.0',
    exported_at: formatInstant(now),
    exported_by: {
      reader: 'open-membership',
      reader_version: author.version,
      reader_instance_id: author.instanceId,
    },
    subject: { local_id: author.localId },
    ...lists,
  };
  return canonicalJson({ ...body, integrity: integrityOf(body, author.signingKey) });
}

export function parseJson(text: string): JsonObject {
  if (text === '') throw refusedFile('The file is empty.');
  if (measureJson(text).levels > DEEPEST_NESTING)
    throw refusedFile(`The file nests more than ${DEEPEST_NESTING} levels deep.`);
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    // JSON's own message quotes the text, which holds secrets.
    throw refusedFile('The file is damaged, or is no export of memberships: it is not age, JWE or JSON.');
  }
  if (!isJsonObject(json)) throw refusedFile('The file is JSON, but no export of memberships.');
  checkCanonicalizable(json);
  return json;
}

/** Portability §11: the checksum comes before all else. */
export function readDocument(json: JsonObject): ParsedDocument {
  const warnings = checkIntegrity(json);
  const version = json.spec_version;
  if (typeof version === 'string' && !/^1($|[.-])/.test(version))
    throw refusedFile(
      `The file is of Portability version ${version.slice(0, 20)}, and this reader knows version 1.`,
    );
  const { data, error } = documentShape.safeParse(json);
  if (!data) throw refusedFile(`The file is no valid export of memberships: ${firstFault(error)}.`);
  return {
    exportedAt: data.exported_at,
    reader: data.exported_by.reader ?? undefined,
    displayName: data.subject.display_name ?? undefined,
    memberships: data.memberships,
    bundles: data.bundles ?? [],
    gifts_pending: data.gifts_pending ?? [],
    extensions: Object.fromEntries(
      Object.entries(json).filter(([key]) => !Object.hasOwn(documentShape.shape, key)),
    ),
    warnings,
  };
}

/** Names the field, and never quotes its value. */
export function firstFault({ issues: [issue] }: z.ZodError): string {
  return `${issue?.path.join('.') || 'it'}: ${issue?.message}`;
}

function checkCanonicalizable(value: unknown): void {
  if (typeof value === 'number' && !Number.isFinite(value))
    throw refusedFile('The file holds a number that is too large for its checksum.');
  if (typeof value === 'object' && value !== null)
    for (const inner of Object.values(value)) checkCanonicalizable(inner);
}
