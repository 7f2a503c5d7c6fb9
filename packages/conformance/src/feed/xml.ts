import { SaxesParser } from 'saxes';
import { Failed } from '../check.ts';
import type { Element } from './element.ts';

const DEEPEST = 100;
const MOST_ELEMENTS = 500_000;
const XMLNS = 'http://www.w3.org/2000/xmlns/';

/** Strict: the first fault of XML or of its namespaces fails. No entity is ever expanded or fetched. */
export function parseXml(bytes: Buffer, contentType: string): Element {
  const document: Element = { namespace: '', name: '', attributes: {}, text: '', children: [] };
  const open = [document];
  let count = 0;
  const addText = (text: string): void => {
    (open.at(-1) ?? document).text += text;
  };
  const parser = new SaxesParser({ xmlns: true });
  parser.on('error', ({ message }) => {
    throw new Failed(`The feed is not well-formed XML, at ${message}`);
  });
  parser.on('opentag', ({ uri, local, attributes }) => {
    if (open.length > DEEPEST) throw new Failed(`The feed nests more than ${DEEPEST} elements deep.`);
    if (++count > MOST_ELEMENTS) throw new Failed(`The feed has more than ${MOST_ELEMENTS} elements.`);
    const own = Object.values(attributes).filter((attribute) => attribute.uri !== XMLNS);
    const element: Element = {
      namespace: uri,
      name: local,
      attributes: Object.fromEntries(own.map((attribute) => [attribute.local, attribute.value])),
      text: '',
      children: [],
    };
    open.at(-1)?.children.push(element);
    open.push(element);
  });
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('closetag', () => {
    const element = open.pop();
    if (element) element.text = element.text.trim();
  });
  parser.write(decode(bytes, contentType)).close();
  return document.children[0] ?? document;
}

/** RFC 7303 §3: the byte order mark, then the header, then the declaration. */
function decode(bytes: Buffer, contentType: string): string {
  const start = bytes.toString('latin1', 0, 200);
  const marks = { '\xEF\xBB\xBF': 'utf-8', '\xFF\xFE': 'utf-16le', '\xFE\xFF': 'utf-16be' };
  const encoding =
    Object.entries(marks).find(([mark]) => start.startsWith(mark))?.[1] ??
    /charset="?([\w-]+)/i.exec(contentType)?.[1] ??
    /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(start)?.[1] ??
    'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new Failed(`The feed cannot be read as text in ${encoding}.`);
  }
}
