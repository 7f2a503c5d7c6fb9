import { asList, isJsonObject, type JsonObject } from '@open-membership/core';
import { badRequest } from './errors.ts';
import { type Attribute, attributeCalled } from './schemas.ts';

const LONGEST_TEXT = 255;

/** The attributes that we know, under their proper names and with their proper types. Null is left out. */
export function readAttributes(attributes: Attribute[], input: unknown, subject = 'The body'): JsonObject {
  if (!isJsonObject(input)) throw badRequest('invalidSyntax', `${subject} must be a JSON object.`);
  const read: JsonObject = {};
  for (const [key, value] of Object.entries(input)) {
    const attribute = attributeCalled(attributes, key);
    if (attribute && value !== null) read[attribute.name] = readValue(attribute, value);
  }
  return read;
}

export function readValue(attribute: Attribute, value: unknown): unknown {
  const { name, most } = attribute;
  if (value === null) return undefined;
  if (most === undefined) return readOne(attribute, value);
  const values = asList(value);
  if (values.length > most) throw badRequest('invalidValue', `${name} may have ${most} values at most.`);
  return values.map((each) => readOne(attribute, typeof each === 'string' ? { value: each } : each));
}

function readOne({ name, type, subAttributes = [] }: Attribute, value: unknown): unknown {
  if (type === 'complex') return readAttributes(subAttributes, value, name);
  if (type === 'boolean') {
    // Entra sends "True" and "False".
    const word = typeof value === 'object' ? '' : String(value).toLowerCase();
    if (word === 'true' || word === 'false') return word === 'true';
    throw badRequest('invalidValue', `${name} must be true or false.`);
  }
  const text = typeof value === 'number' ? String(value) : value;
  if (typeof text === 'string' && isPlainText(text)) return text;
  throw badRequest(
    'invalidValue',
    `${name} must be one line of text, of ${LONGEST_TEXT} characters at most.`,
  );
}

export function isPlainText(text: string): boolean {
  return text.length <= LONGEST_TEXT && !/\p{Cc}/u.test(text);
}

/** For the keys of a message, which ignore case as attributes do. */
export function fieldOf(message: unknown, name: string): unknown {
  if (!isJsonObject(message)) return undefined;
  return Object.entries(message).find(([key]) => key.toLowerCase() === name.toLowerCase())?.[1];
}
