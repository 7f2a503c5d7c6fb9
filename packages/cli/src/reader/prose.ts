import { scanHtml } from '@open-membership/core';

const BLOCKS =
  /^(address|article|aside|blockquote|d[lt]|div|figcaption|figure|h[1-6r]|[ou]l|p|pre|section|table)$/;
const HIDDEN = /^(head|iframe|noscript|object|script|style|svg|template)$/;
const STARTS: Record<string, string> = { br: '\n', li: '\n- ', tr: '\n', dd: '\n', td: ' ', th: ' ' };

/** An item's HTML as lines for a terminal: its paragraphs and lists, with links numbered at the end. */
export function proseOf(markup: string): string[] {
  const pieces: string[] = [];
  const links: string[] = [];
  let hiddenBy: string | undefined;
  let target: string | undefined;
  let isPreformatted = false;
  const write = (text: string): void => {
    if (hiddenBy === undefined && text !== '') pieces.push(text);
  };
  scanHtml(markup, {
    open(name, attributes, isSelfClosing) {
      if (HIDDEN.test(name) && !isSelfClosing) hiddenBy ??= name;
      if (name === 'pre') isPreformatted = true;
      if (name === 'a')
        target = /^(https?|mailto):/i.test(attributes.href ?? '') ? attributes.href : undefined;
      if (name === 'img' && attributes.alt) write(`[image: ${attributes.alt}]`);
      write(BLOCKS.test(name) ? '\n\n' : Object.hasOwn(STARTS, name) ? (STARTS[name] as string) : '');
    },
    close(name) {
      if (name === hiddenBy) hiddenBy = undefined;
      if (name === 'pre') isPreformatted = false;
      if (name === 'a' && target !== undefined) {
        write(` [${links.push(target)}]`);
        target = undefined;
      }
      if (BLOCKS.test(name)) write('\n\n');
    },
    text(text) {
      if (isPreformatted) return write(text);
      const words = text.replace(/\s+/g, ' ');
      write(/\s/.test(pieces.at(-1)?.at(-1) ?? ' ') ? words.trimStart() : words);
    },
  });
  const lines = pieces
    .join('')
    .trim()
    .split('\n')
    .map((line) => line.trimEnd())
    .filter((line, index, all) => line !== '' || all[index - 1] !== '');
  return links.length === 0 ? lines : [...lines, '', ...links.map((link, index) => `[${index + 1}] ${link}`)];
}
