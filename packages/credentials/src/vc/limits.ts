import { asList, isJsonObject, type JsonObject, Refusal } from '@open-membership/core';
import type { z } from 'zod';
import { KNOWN_CONTEXTS } from './context.ts';

// A presentation's size is bounded by the request's. These bound what JSON-LD processing makes of it.
const DEEPEST = 8;
const MOST_VALUES = 500;
/** Each context and each type may bring a context to process, which costs far more than any other value. */
const MOST_CONTEXTS_AND_TYPES = 32;
const PLAIN_TERM = /^[A-Za-z_]\w*$/;

export function malformed(reason: string): Refusal {
  return new Refusal('invalid_request', reason);
}

/**
 * Call it before anything else reads a stranger's document. A signature covers a document's meaning and not
 * its JSON, so a holder could move a claim out of our sight: under its full IRI, an alias, or a keyword such
 * as `@included`. With plain terms and known contexts alone, what we read is what was signed.
 */
export function checkedDocument(document: unknown): JsonObject {
  if (!isJsonObject(document)) throw malformed('A credential or presentation must be a JSON object.');
  let values = 0;
  let contextsAndTypes = 0;
  const visit = (value: unknown, depth: number): void => {
    if (++values > MOST_VALUES) throw malformed(`The document has more than ${MOST_VALUES} values.`);
    // A label is not signed, so a holder could choose what it says. It also turns a tree into any graph.
    if (typeof value === 'string' && value.startsWith('_:'))
      throw malformed('The document labels a blank node. Send it as it was issued.');
    if (typeof value !== 'object' || value === null) return;
    if (depth > DEEPEST) throw malformed(`The document is nested more than ${DEEPEST} deep.`);
    for (const [key, inner] of Object.entries(value)) {
      if (key === '@context' || key === 'type') contextsAndTypes += asList(inner).flat(DEEPEST).length;
      if (contextsAndTypes > MOST_CONTEXTS_AND_TYPES)
        throw malformed(`The document has more than ${MOST_CONTEXTS_AND_TYPES} contexts and types.`);
      if (key === '@context') checkContexts(inner);
      else if (!Array.isArray(value) && !PLAIN_TERM.test(key))
        throw malformed('The document has a key that is no plain term. Send it as it was issued.');
      visit(inner, depth + 1);
    }
  };
  visit(document, 1);
  return document;
}

function checkContexts(contexts: unknown): void {
  const urls = asList(contexts);
  const areKnown = urls.every((url) => typeof url === 'string' && KNOWN_CONTEXTS.has(url));
  if (!areKnown || urls.length === 0 || new Set(urls).size < urls.length)
    throw malformed(
      `The only contexts that are known are ${[...KNOWN_CONTEXTS.keys()].join(' and ')}, once each.`,
    );
}

/** `what` names the document in the refusal. */
export function parseDocument<Shape extends z.ZodType>(
  what: string,
  shape: Shape,
  document: unknown,
): z.output<Shape> {
  const result = shape.safeParse(document);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues as [z.core.$ZodIssue];
  throw malformed(`The ${what} cannot be read. ${path.join('.')}: ${message}`);
}
