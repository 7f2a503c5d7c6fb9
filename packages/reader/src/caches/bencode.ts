// The bencode package loops for ever on a negative length, as in "l-3:", and a cache is a stranger.

export type Bencoded = number | Buffer | Bencoded[] | Map<string, Bencoded>;

const DEEPEST = 32;
const LONGEST_TOKEN = 24;
const TOKEN = /^(?:i(-?\d+)e|(\d+):|[ld])/;

/** As BEP 3 has it. Throws a SyntaxError for anything else. */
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
