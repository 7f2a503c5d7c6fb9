import { dirname, join } from 'node:path';
import { codeOf, messageOf } from '@open-membership/core';
import { UsageError } from '../failures.ts';
import { readSmallText } from './small-text.ts';
import type { Environment } from './variables.ts';

// Not dotenv or util.parseEnv: they cut a value at any #, cannot hold both kinds of quote, and skip a
// line that they cannot read. Quoting here is the shell's, which is also that of systemd's EnvironmentFile.

const ASSIGNMENT = /^(?:export\s+)?([A-Za-z_]\w*)\s*=(.*)$/s;
const SINGLE_QUOTED = /^'([^']*)'\s*(?:#.*)?$/;
const DOUBLE_QUOTED = /^"((?:[^"\\]|\\.)*)"\s*(?:#.*)?$/;

export function envFileBeside(configFile: string): string {
  return join(dirname(configFile), 'open-membership.env');
}

/** Adds the file's variables to those that are really set, which win. */
export async function withEnvFile(file: string, environment: Environment): Promise<Environment> {
  let text: string;
  try {
    text = await readSmallText(file);
  } catch (error) {
    const code = codeOf(error);
    if (code === 'ENOENT') return { ...environment, envFile: { path: file } };
    // systemd reads a file that only root may, and hands us its variables.
    if (code === 'EACCES') return { ...environment, envFile: { path: file, isForbidden: true } };
    throw new UsageError(`${file}: ${messageOf(error)}`);
  }
  const real = Object.entries(environment.variables).filter(([, value]) => value);
  const variables = Object.fromEntries([...parseEnvFile(text, file), ...real]);
  return { ...environment, variables, envFile: { path: file } };
}

/** No message quotes the line, since it may hold a secret. */
function parseEnvFile(text: string, file: string): [name: string, value: string][] {
  return text.split('\n').flatMap((untrimmed, index): [string, string][] => {
    const line = untrimmed.trim();
    if (line === '' || /^[#;]/.test(line)) return [];
    const mistake = (message: string): UsageError => new UsageError(`${file}:${index + 1}: ${message}`);
    const [, name, written = ''] = ASSIGNMENT.exec(line) ?? [];
    if (name === undefined) throw mistake('is not NAME=value. Start a comment with #.');
    const value = unquoted(written);
    if (value === undefined)
      throw mistake(`the value of ${name} is unclear. Put it on one line, between straight single quotes.`);
    return [[name, value]];
  });
}

function unquoted(written: string): string | undefined {
  const trimmed = written.trim();
  if (trimmed.startsWith("'")) return SINGLE_QUOTED.exec(trimmed)?.[1];
  if (trimmed.startsWith('"')) return DOUBLE_QUOTED.exec(trimmed)?.[1]?.replace(/\\(["\\`$])/g, '$1');
  const bare = written.replace(/\s#.*/, '').trim();
  // Programs disagree on a bare backslash, and curly quotes are a word processor's doing.
  return /\\|^[‘’“”„]/.test(bare) ? undefined : bare;
}

/** A line that we, a shell and systemd all read alike. The value holds no line break. */
export function envLine(name: string, value: string): string {
  if (/^[\w@%+=:,./-]*$/.test(value)) return `${name}=${value}`;
  return value.includes("'") ? `${name}="${value.replace(/["\\`$]/g, '\\$&')}"` : `${name}='${value}'`;
}
