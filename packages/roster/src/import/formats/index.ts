import { ghost } from './ghost.ts';
import { memberful } from './memberful.ts';
import { own } from './own.ts';
import { patreon } from './patreon.ts';
import { plain } from './plain.ts';
import { substack } from './substack.ts';

/** In the order in which they are tried. */
export const FORMATS = { 'open-membership': own, patreon, memberful, ghost, substack, plain };

export type FormatName = keyof typeof FORMATS;

export function formatOf(columns: string[]): FormatName {
  const matches = (name: FormatName): boolean =>
    FORMATS[name].signatures.some((signature) => signature.every((column) => columns.includes(column)));
  return (Object.keys(FORMATS) as FormatName[]).find(matches) ?? 'plain';
}
