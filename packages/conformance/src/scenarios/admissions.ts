import { orSkip, Skipped } from '../check.ts';
import type { Context } from '../context.ts';
import { loadBundleCredential, loadDeal } from './bundle.ts';
import { admit, type Held, showing } from './credentials.ts';
import type { Key } from './keys.ts';
import { bundlePseudonym } from './pseudonyms.ts';
import { type Publisher, requiresPseudonyms } from './publisher.ts';

/** A participant, and the token that it gave for the bundle's credential. */
export interface Admission {
  publisher: Publisher;
  key: Key;
}

export function workingBundleCredential(context: Context): Promise<Held> {
  const reason = 'The aggregator issues no credential, which bundles.credential reports.';
  return orSkip(context.shared(loadBundleCredential), reason);
}

/** For `context.shared`. */
export async function loadAdmissions(context: Context): Promise<Admission[]> {
  const { aggregator, participants } = await context.shared(loadDeal);
  const admissions: Admission[] = [];
  for (const publisher of participants) {
    const presenter = [aggregator, publisher].some(requiresPseudonyms)
      ? await context.shared(bundlePseudonym)
      : showing(await workingBundleCredential(context));
    admissions.push({
      publisher,
      key: await admit(context, publisher, presenter, "the bundle's credential"),
    });
  }
  return admissions;
}

export function workingAdmissions(context: Context): Promise<Admission[]> {
  return orSkip(
    context.shared(loadAdmissions),
    'A valid credential is refused, which bundles.accepted reports.',
  );
}

/** The control for refusing an ordinary credential: the participants that have accepted one. */
export async function takersOfOrdinaryCredentials(context: Context): Promise<Publisher[]> {
  await workingBundleCredential(context);
  const takers = (await workingAdmissions(context))
    .map(({ publisher }) => publisher)
    .filter((publisher) => !requiresPseudonyms(publisher));
  if (takers.length === 0)
    throw new Skipped('Pseudonyms are required, so no ordinary credential would be accepted.');
  return takers;
}
