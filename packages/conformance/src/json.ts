export type JsonObject = Record<string, unknown>;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

const DEEPEST = 100;
const MOST_VALUES = 1_000_000;

/** Told from the text, since parsing it could take thirty times its size in memory. */
export function excessOf(text: string): string | undefined {
  let [depth, values, inString] = [0, 0, false];
  for (let index = 0; index < text.length; index++) {
    const character = text.charAt(index);
    if (character === '\\') index++;
    else if (character === '"') inString = !inString;
    else if (inString) continue;
    else if ('[{'.includes(character) && ++depth > DEEPEST) return `more than ${DEEPEST} levels of nesting`;
    else if ('[{,'.includes(character) && ++values > MOST_VALUES) return `more than ${MOST_VALUES} values`;
    else if (']}'.includes(character)) depth--;
  }
  return undefined;
}

/** Undefined for what is not JSON, or is beyond the limits. */
export function parseJson(text: string): unknown {
  if (/^\s*[[{]/.test(text) && excessOf(text)) return undefined;
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** The value under these keys, whatever shape a publisher sent. */
export function valueAt(value: unknown, ...keys: string[]): unknown {
  return keys.reduce((parent, key) => (isObject(parent) ? parent[key] : undefined), value);
}

export function textAt(value: unknown, ...keys: string[]): string | undefined {
  const found = valueAt(value, ...keys);
  return typeof found === 'string' ? found : undefined;
}

/** Empty where there is no list. */
export function listAt(value: unknown, ...keys: string[]): unknown[] {
  const found = valueAt(value, ...keys);
  return Array.isArray(found) ? found : [];
}
