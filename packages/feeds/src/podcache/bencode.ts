// The encoding of torrents (BEP 3).
// The bencode package loops for ever on a negative length, as in "l-3:", and a cache is a stranger.

export type Bencoded = number | Buffer | Bencoded[] | Map<string, Bencoded>;

const DEEPEST = 32;
const LONGEST_TOKEN = 24;
const TOKEN = /^(?:i(-?\d+)e|(\d+):|[ld])/;

type Encodable = number | string | Buffer | Encodable[] | { [key: string]: Encodable | undefined };

/** Keys are ASCII, and one without a value is left out. */
export function encodeBencode(value: Encodable): Buffer {
  if (typeof value === 'number') return Buffer.from(`i${value}e`);
  if (typeof value === 'string') return encodeBencode(Buffer.from(value));
  if (Buffer.isBuffer(value)) return Buffer.concat([Buffer.from(`${value.length}:`), value]);
  if (Array.isArray(value)) return enclosed('l', value);
  const pairs = Object.entries(value).sort(([one], [other]) => (one < other ? -1 : 1));
  return enclosed(
    'd',
    pairs.flatMap(([key, member]) => (member === undefined ? [] : [key, member])),
  );
}

function enclosed(mark: 'l' | 'd', members: Encodable[]): Buffer {
  return Buffer.concat([Buffer.from(mark), ...members.map(encodeBencode), Buffer.from('e')]);
}

/** Throws a SyntaxError for anything that is not bencoded. */
export function decodeBencode(bytes: Buffer): Bencoded {
  let position = 0;

  function next(depth: number): Bencoded {
    const [token, integer, length] =
      TOKEN.exec(bytes.toString('latin1', position, position + LONGEST_TOKEN)) ?? [];
    if (token === undefined || depth > DEEPEST) throw new SyntaxError('It is not bencoded.');
    position += token.length;
    if (integer !== undefined) return Number(integer);
    if (length !== undefined) {
      const start = position;
      position += Number(length);
      if (position > bytes.length) throw new SyntaxError('It is cut short.');
      return bytes.subarray(start, position);
    }
    const list: Bencoded[] = [];
    const dictionary = new Map<string, Bencoded>();
    while (bytes[position] !== 'e'.charCodeAt(0)) {
      if (token === 'l') list.push(next(depth + 1));
      else dictionary.set(String(next(depth + 1)), next(depth + 1));
    }
    position++;
    return token === 'l' ? list : dictionary;
  }

  return next(0);
}
