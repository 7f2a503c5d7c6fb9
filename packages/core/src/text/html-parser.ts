import { type Handler, Parser } from 'htmlparser2';
import { SourceError } from '../content/source.ts';

const DEEPEST = 2000;

/** A parser that matches tags up. Each tag costs it as much as there are open elements, so those have a limit. */
export function htmlParser(
  { onopentag, onclosetag }: Partial<Pick<Handler, 'onopentag' | 'onclosetag'>>,
  refusal = (cause: string): Error => new SourceError(`A post cannot be read: ${cause}`),
): Parser {
  let depth = 0;
  return new Parser({
    onopentag(...tag) {
      if (++depth > DEEPEST) throw refusal(`its HTML is over ${DEEPEST} elements deep. Close its tags.`);
      onopentag?.(...tag);
    },
    onclosetag(...tag) {
      depth--;
      onclosetag?.(...tag);
    },
  });
}
