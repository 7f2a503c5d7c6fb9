import { type Check, judge, orSkip, skip } from '../../check.ts';
import { listAt } from '../../json.ts';
import { takersOfOrdinaryCredentials } from '../../scenarios/admissions.ts';
import { buyBundle, includes, loadDeal } from '../../scenarios/bundle.ts';
import { readingFaults } from '../../scenarios/content.ts';
import { admit, documentOf, obtainCredential, refusalFaults, showing } from '../../scenarios/credentials.ts';
import { bundlePseudonym } from '../../scenarios/pseudonyms.ts';

export const ADVERSARIAL = { category: 'adversarial', section: '0.4 B.2' } as const;

export const wrongAudience: Check = {
  ...ADVERSARIAL,
  id: 'adversarial.wrong-audience',
  level: 8,
  title: 'A bundle credential whose audience lacks the publisher is refused',
  needs: 'sandbox',
  async run(context) {
    const { aggregator } = await context.shared(loadDeal);
    const takers = await takersOfOrdinaryCredentials(context);
    // An audience that we changed ourselves would be refused for its signature, which proves nothing.
    const other = aggregator.feed.bundles.find((bundle) => takers.some((each) => !includes(bundle, each)));
    if (!other) return skip(`${aggregator.provider} sells no bundle that leaves out a publisher under test.`);
    const held = await orSkip(
      obtainCredential(context, await buyBundle(context, aggregator, other)),
      `${aggregator.provider} issues no credential for "${other.id}".`,
    );
    const audience = listAt(documentOf(held.credential), 'credentialSubject', 'audience').map(String);
    const outsiders = takers.filter((publisher) => !includes({ audience }, publisher));
    if (outsiders.length === 0)
      return skip(`The credential for "${other.id}" names more than its bundle does.`);
    const faults: string[] = [];
    for (const publisher of outsiders)
      faults.push(
        ...(await refusalFaults(context, publisher, showing(held), 'a credential for other publishers')),
      );
    const names = outsiders.map(({ provider }) => provider).join(' and ');
    return judge(faults, `The aggregator's credential for "${other.id}" is refused by ${names}.`);
  },
};

export const pseudonymAtStandard: Check = {
  ...ADVERSARIAL,
  id: 'adversarial.pseudonym-at-standard-publisher',
  level: 7,
  title: 'A publisher that is not pseudonymous accepts a pseudonymous credential like a full one',
  needs: 'sandbox',
  async run(context) {
    const { participants } = await context.shared(loadDeal);
    const standard = participants.filter(({ feed }) => feed.privacy === 'standard');
    if (standard.length === 0) return skip('Every publisher under test is pseudonymous.');
    const presenter = await orSkip(
      context.shared(bundlePseudonym),
      'The aggregator issues no pseudonymous credential.',
    );
    const faults: string[] = [];
    for (const publisher of standard) {
      const key = await admit(context, publisher, presenter, 'a pseudonymous credential');
      faults.push(...(await readingFaults(context, publisher, key)));
    }
    return judge(faults, `It opens ${standard.map(({ provider }) => provider).join(' and ')}.`);
  },
};
