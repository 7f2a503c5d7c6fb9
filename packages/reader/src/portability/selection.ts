import { ReaderError } from '../public/error.ts';
import { isOnOriginOf, isSameProvider } from '../publisher/origins.ts';
import type { State } from '../state/state.ts';
import { entryOf, type Portable, portablesIn } from './records.ts';

/** The records that go into a file, in the form in which they may. */
export function select(
  state: State,
  exclude: string[],
  isPlain: boolean,
): { portables: Portable[]; warnings: string[] } {
  const all = portablesIn(state);
  const excluded = exclude.flatMap((name) => namedBy(name, all, state));
  const portables: Portable[] = [];
  const warnings: string[] = [];
  for (const portable of all.filter((each) => !excluded.includes(each))) {
    const { kind, record } = portable;
    const { publisher, method } = entryOf(portable);
    if (kind === 'gift' && String(record.transferable) === 'false') {
      warnings.push(`A gift from ${publisher} is left out, since it cannot be transferred.`);
    } else if (method === 'http-basic') {
      // Portability §4.4 would have it converted, but the protocol has no call that trades a password for a URL.
      warnings.push(
        `${publisher} is left out, since the format has no place for a password. Enter it in the other reader, or add your private feed URL here in its place.`,
      );
    } else if (isPlain && kind === 'membership' && method === 'url-token' && record.account) {
      warnings.push(
        `A plain file cannot hold your sign-in at ${publisher}. The other reader can read, but must sign in for billing.`,
      );
      const { account: _, ...rest } = record;
      portables.push({ kind, record: rest });
    } else {
      portables.push(portable);
    }
  }
  return { portables, warnings };
}

/** A name that fits nothing is refused, or a slip of the finger would export what was meant to stay. */
function namedBy(name: string, all: Portable[], state: State): Portable[] {
  const url = state.feeds.find((feed) => feed.name === name)?.provider ?? name;
  const named = all.filter((portable) => {
    const { publisher } = entryOf(portable);
    return portable.kind === 'gift' ? isOnOriginOf(publisher, url) : isSameProvider(publisher, url);
  });
  if (named.length > 0) return named;
  const bundle = state.bundles.find(({ audience }) => audience.some((each) => isSameProvider(each, url)));
  const advice = bundle
    ? `It is part of a bundle: exclude ${bundle.aggregator}.`
    : "Give a feed's name or a provider's URL.";
  throw new ReaderError('not_found', `There is no membership "${name}" to exclude. ${advice}`);
}
