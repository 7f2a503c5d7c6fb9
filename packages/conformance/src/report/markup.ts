import { escapeUTF8 } from 'entities';

/** Text that is already HTML. */
export interface Markup {
  readonly html: string;
}

type Part = Markup | string | number | Part[];

/** Escapes every part that is not `Markup`. Control characters, which could reorder a line, become spaces. */
export function markup(strings: TemplateStringsArray, ...parts: Part[]): Markup {
  return { html: String.raw({ raw: strings }, ...parts.map(spelled)) };
}

function spelled(part: Part): string {
  if (Array.isArray(part)) return part.map(spelled).join('');
  if (typeof part === 'object') return part.html;
  return escapeUTF8(String(part).replace(/[^\P{Cc}\n\t]|\p{Bidi_Control}/gu, ' '));
}
