// A card can have a visibility of its own. The Admin API gives it all the same, between comments:
// <!--kg-gated-block:begin nonMember:false memberSegment:"status:-free" -->…<!--kg-gated-block:end-->

export type Reader = 'stranger' | 'free' | 'paying';

const BOUNDARY = /<!--\s*kg-gated-block:(begin|end)([^>]*)>?/g;
const READERS_BY_SEGMENT = new Map<string, Reader[]>([
  ['status:free,status:-free', ['free', 'paying']],
  ['status:free', ['free']],
  ['status:-free', ['paying']],
]);

/**
 * Keeps a card only if Ghost shows it to all of the readers, since they share one copy. A card whose
 * visibility we cannot read is hidden, and one that never ends takes the rest of the text with it.
 */
export function withoutHiddenCards(markup: string, readers: Reader[]): string {
  const kept: string[] = [];
  let depth = 0;
  let hiddenAtDepth: number | undefined;
  let position = 0;
  for (const { 0: comment, 1: kind, 2: parameters = '', index } of markup.matchAll(BOUNDARY)) {
    if (hiddenAtDepth === undefined) kept.push(markup.slice(position, index));
    position = index + comment.length;
    if (kind === 'begin') {
      depth++;
      const allowed = readersOf(parameters);
      if (!readers.every((reader) => allowed.includes(reader))) hiddenAtDepth ??= depth;
    } else if (depth-- === hiddenAtDepth) {
      hiddenAtDepth = undefined;
    }
  }
  if (hiddenAtDepth === undefined) kept.push(markup.slice(position));
  return kept.join('');
}

function readersOf(parameters: string): Reader[] {
  const segment = /\bmemberSegment:"([^"]*)"/.exec(parameters)?.[1] ?? '';
  const members = READERS_BY_SEGMENT.get(segment) ?? [];
  return /\bnonMember:true\b/.test(parameters) ? ['stranger', ...members] : members;
}
