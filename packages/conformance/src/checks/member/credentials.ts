import { type Check, judge, orSkip, pass, Skipped, skip } from '../../check.ts';
import type { Context } from '../../context.ts';
import { unlessSkipped } from '../../scenarios/alternatives.ts';
import { loadBundleCredential } from '../../scenarios/bundle.ts';
import { readWith, requireReading } from '../../scenarios/content.ts';
import {
  admit,
  forgeryFaults,
  type Held,
  issuanceEndpointOf,
  obtainCredential,
  refusalFaults,
  showing,
} from '../../scenarios/credentials.ts';
import { ownPseudonym } from '../../scenarios/pseudonyms.ts';
import { ownPublisher, type Publisher, requiresPseudonyms } from '../../scenarios/publisher.ts';
import type { Purchase } from '../../scenarios/purchase.ts';
import { withAnyProvider, workingPurchase } from '../../scenarios/shop.ts';

const anyPurchase = (context: Context): Promise<Purchase> =>
  withAnyProvider(context, (psp) => workingPurchase(context, psp));

/** The publisher under test, if it issues ordinary credentials and takes them. */
export async function ownIssuer(context: Context): Promise<Publisher> {
  const publisher = await ownPublisher(context);
  if (!publisher.feed.authMethods.includes('vc-presentation'))
    throw new Skipped('The feed does not offer vc-presentation.');
  if (requiresPseudonyms(publisher))
    throw new Skipped('Pseudonyms are required, so no ordinary credential counts.');
  issuanceEndpointOf(publisher);
  return publisher;
}

export const credential: Check = {
  id: 'authentication.credential',
  category: 'authentication',
  level: 4,
  section: '0.4 §7',
  title: "A member's credential gets a token that reads, and an altered or stolen one does not",
  needs: 'sandbox',
  async run(context) {
    const publisher = await ownIssuer(context);
    const held = await obtainCredential(context, await anyPurchase(context));
    await requireReading(
      context,
      publisher,
      await admit(context, publisher, showing(held), 'its own credential'),
    );
    return judge(
      await forgeryFaults(context, publisher, held),
      'It is accepted from its holder, and refused when altered or shown by another.',
    );
  },
};

export const pseudonym: Check = {
  id: 'authentication.pseudonym',
  category: 'authentication',
  level: 7,
  section: '0.4 §4.2',
  title: 'A pseudonymous publisher opens its items for a derived proof',
  needs: 'sandbox',
  async run(context) {
    const publisher = await ownPublisher(context);
    if (!publisher.feed.privacy.startsWith('pseudonymous')) return skip('The publisher is not pseudonymous.');
    await requireReading(context, publisher, await context.shared(ownPseudonym));
    return pass('A derived proof gets a token that reads.');
  },
};

export const pseudonymRequired: Check = {
  id: 'authentication.pseudonym-required',
  category: 'authentication',
  level: 7,
  section: '0.4 §8',
  title: 'A publisher that requires pseudonyms refuses every other credential',
  needs: 'sandbox',
  async run(context) {
    const publisher = await ownPublisher(context);
    if (!requiresPseudonyms(publisher)) return skip('The publisher does not require pseudonyms.');
    const reads = context.shared(ownPseudonym).then((key) => requireReading(context, publisher, key));
    await orSkip(reads, 'No pseudonym is accepted either, which authentication.pseudonym reports.');

    const faults: string[] = [];
    const tried: string[] = [];
    const purchase = await unlessSkipped(anyPurchase(context));
    for (const key of purchase instanceof Skipped ? [] : purchase.keys) {
      const { opened } = await readWith(context, publisher, key);
      if (opened.length > 0) faults.push(`The buyer's ${key.kind} opens gated items, and is no pseudonym.`);
      tried.push(`the buyer's ${key.kind}`);
    }
    const sources: Record<string, () => Promise<Held>> = {
      'its own ordinary credential': async () => obtainCredential(context, await anyPurchase(context)),
      "a bundle's ordinary credential": () => context.shared(loadBundleCredential),
    };
    for (const [what, obtain] of Object.entries(sources)) {
      const held = await unlessSkipped(orSkip(obtain(), 'None is issued.'));
      if (held instanceof Skipped) continue;
      faults.push(...(await refusalFaults(context, publisher, showing(held), what)));
      tried.push(what);
    }
    if (tried.length === 0) return skip('No credential but a pseudonym could be had.');
    return judge(faults, `A pseudonym reads. These do not: ${tried.join(', ')}.`);
  },
};
