import type { ReaderContext } from '../context.ts';
import type { Discovery } from '../publisher/discovery.ts';
import type { MembershipRecord, Method } from '../state/records.ts';
import { changeHolding, type Holding, isBundle, methodOf, nameOf } from './holdings.ts';
import { bindTokens } from './tokens.ts';

export interface Adopted {
  provider: string;
  method: Method;
  /** Present where the provider is an aggregator, and the purchase a bundle. */
  bundle?: { id: string; audience: string[] };
}

export function adoptedAs(holding: Holding): Adopted {
  const adopted = { provider: nameOf(holding).issuer, method: methodOf(holding) };
  if (isBundle(holding)) return { ...adopted, bundle: { id: holding.bundle_id, audience: holding.audience } };
  return { ...adopted, method: holding.wanted_method === 'pseudonym' ? 'pseudonym' : adopted.method };
}

/** Sets up a record's `wanted_method`. Each step is saved, so it can go on after a failure. */
export async function strengthen(
  context: ReaderContext,
  record: MembershipRecord,
  _discovery: Discovery | undefined,
  _replacePseudonym = false,
): Promise<Adopted> {
  if (record.wanted_method === undefined) return adoptedAs(record);
  if (record.wanted_method === 'dpop') await bindTokens(context, nameOf(record));
  return changeHolding(context, nameOf(record), (holding) => {
    delete holding.wanted_method;
    return adoptedAs(holding);
  });
}
