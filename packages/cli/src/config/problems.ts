import { closest, distance } from 'fastest-levenshtein';
import type { z } from 'zod';

export interface Problem {
  path: PropertyKey[];
  message: string;
}

type JsonSchema = z.core.JSONSchema.BaseSchema;

const KINDS: Record<string, string> = {
  string: 'a single value',
  array: 'a list, with a dash before each entry',
  object: 'a group of keys',
};

export function formatPath(path: PropertyKey[]): string {
  return path
    .map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`))
    .join('')
    .replace(/^\./, '');
}

/** The validator's findings in a publisher's words, each with its fix. No value is quoted: it may be a secret. */
export function explainIssues(
  issues: readonly z.core.$ZodIssue[],
  config: unknown,
  root: JsonSchema,
  above: PropertyKey[] = [],
): Problem[] {
  return issues.flatMap((issue): Problem[] => {
    const path = [...above, ...issue.path];
    const { schema, value } = locate(path, config, root);
    const hint = schema?.description ?? '';
    const problem = (message: string): Problem[] => [{ path, message: message.trim() }];
    if (issue.code === 'unrecognized_keys') {
      const known = Object.keys(schema?.properties ?? {});
      return issue.keys.map((key) => ({
        path: [...path, key],
        message: `is not a known key. ${suggest(key, known)}`,
      }));
    }
    if (issue.code === 'invalid_union' && issue.errors.length > 0 && !isBlank(value)) {
      // Our unions are "one value, or a list of them".
      return explainIssues(issue.errors[Array.isArray(value) ? 1 : 0] ?? [], config, root, path);
    }
    if (issue.code === 'invalid_union' && issue.errors.length === 0) {
      const types = locate(path.slice(0, -1), config, root).schema?.oneOf?.map((option) =>
        typeOf(option as JsonSchema),
      );
      return problem(`must be one of: ${types?.join(', ')}.`);
    }
    if (value === undefined) return problem(`is missing. ${hint}`);
    if (isBlank(value) || issue.code === 'too_small') return problem(`is empty. Give it a value. ${hint}`);
    if (issue.code === 'invalid_type')
      return problem(`must be ${KINDS[issue.expected] ?? issue.expected}. ${hint}`);
    if (issue.code === 'invalid_value') return problem(`must be one of: ${issue.values.join(', ')}.`);
    return problem(issue.message);
  });
}

function isBlank(value: unknown): boolean {
  return value === undefined || value === null || value === '';
}

function suggest(key: string, known: string[]): string {
  const nearest = known.length === 0 ? undefined : closest(key.toLowerCase(), known);
  const isTypo = nearest !== undefined && distance(key.toLowerCase(), nearest) <= 2;
  return isTypo ? `Did you mean "${nearest}"?` : `Remove it, or use one of: ${known.join(', ')}.`;
}

function typeOf(option: JsonSchema): unknown {
  return (option.properties?.type as JsonSchema | undefined)?.const;
}

/** The value at a path of the config, and the part of the schema that describes it. */
function locate(
  path: PropertyKey[],
  config: unknown,
  root: JsonSchema,
): { schema?: JsonSchema; value: unknown } {
  let schema: JsonSchema | undefined = root;
  let value = config;
  for (const key of path) {
    const next: unknown = typeof key === 'number' ? schema?.items : schema?.properties?.[String(key)];
    value = (value as Record<PropertyKey, unknown> | undefined)?.[key];
    const type = (value as { type?: unknown } | undefined)?.type;
    const options = (next as JsonSchema | undefined)?.oneOf as JsonSchema[] | undefined;
    schema = options?.find((option) => typeOf(option) === type) ?? (next as JsonSchema | undefined);
  }
  return { schema, value };
}
