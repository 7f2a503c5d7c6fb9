import { stringify } from 'yaml';
import { escapeVariables } from '../config/variables.ts';

/** A part of the config, with the secrets that it names. */
export interface Section {
  yaml: string;
  secrets?: Record<string, string>;
}

/** Anyone's text as one YAML value, which reads back as it was. */
export function scalar(text: string): string {
  return stringify(escapeVariables(text), { lineWidth: 0, blockQuote: false }).trimEnd();
}

export function variable(name: string): string {
  return `\${${name}}`;
}

export function lines(...parts: (string | string[])[]): string {
  return parts.flat().join('\n');
}

export const TIER = { id: 'paid', name: 'Supporter' };
