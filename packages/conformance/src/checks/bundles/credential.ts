import { type Check, judge, skip } from '../../check.ts';
import { listAt, textAt } from '../../json.ts';
import {
  loadAdmissions,
  takersOfOrdinaryCredentials,
  workingAdmissions,
  workingBundleCredential,
} from '../../scenarios/admissions.ts';
import { loadBundleCredential, loadDeal } from '../../scenarios/bundle.ts';
import { readingFaults } from '../../scenarios/content.ts';
import { documentOf, forgeryFaults } from '../../scenarios/credentials.ts';
import type { Publisher } from '../../scenarios/publisher.ts';
import { isBitSet, statusEntryOf } from '../../scenarios/status-list.ts';
import { claimsOf, scopeFaults } from '../../scenarios/tokens.ts';
import { isSameUrl } from '../../urls.ts';

const BUNDLES = { category: 'bundles', level: 8, section: '0.4 §3.4', needs: 'sandbox' } as const;

const namesOf = (publishers: Publisher[]): string => publishers.map(({ provider }) => provider).join(' and ');

export const bundleCredential: Check = {
  ...BUNDLES,
  id: 'bundles.credential',
  title: "The aggregator's credential names the bundle and its audience, expires, and is on a status list",
  async run(context) {
    const { bundle, aggregator } = await context.shared(loadDeal);
    const held = await context.shared(loadBundleCredential);
    const document = documentOf(held.credential);
    const audience = listAt(document, 'credentialSubject', 'audience').map(String);
    const lacks = (list: string[]) => (provider: string) => !list.some((each) => isSameUrl(each, provider));
    const faults = [
      ...bundle.audience.filter(lacks(audience)).map((provider) => `Its audience lacks ${provider}.`),
      ...audience
        .filter(lacks(bundle.audience))
        .map((provider) => `Its audience has ${provider}, which the bundle lacks.`),
    ];
    if (!(textAt(document, 'issuer') ?? textAt(document, 'issuer', 'id'))?.startsWith('did:'))
      faults.push('Its issuer is no DID.');
    if (textAt(document, 'credentialSubject', 'bundleId') !== bundle.id)
      faults.push(`Its bundleId is not "${bundle.id}".`);
    const validUntil = textAt(document, 'validUntil') ?? textAt(document, 'credentialSubject', 'validUntil');
    if (!(Date.parse(validUntil ?? '') > Date.now())) faults.push('It has no validUntil that lies ahead.');
    if (!statusEntryOf(held)) faults.push('It has no BitstringStatusListEntry.');
    else if (await isBitSet(context, held)) faults.push('Its status bit is set already.');
    return judge(faults, `${aggregator.provider} issues one for "${bundle.id}".`);
  },
};

export const accepted: Check = {
  ...BUNDLES,
  id: 'bundles.accepted',
  title: 'A credential that was bought at the aggregator opens a participating publisher',
  async run(context) {
    const admissions = await context.shared(loadAdmissions);
    const faults: string[] = [];
    for (const { publisher, key } of admissions)
      faults.push(...(await readingFaults(context, publisher, key)));
    return judge(faults, `It opens ${namesOf(admissions.map(({ publisher }) => publisher))}.`);
  },
};

export const ownToken: Check = {
  ...BUNDLES,
  id: 'bundles.own-token',
  section: '0.4 §3.5',
  title: 'A participating publisher answers with a short-lived token that is scoped to itself',
  async run(context) {
    const admissions = await workingAdmissions(context);
    const faults: string[] = [];
    for (const { publisher, key } of admissions) {
      const claims = claimsOf(key.token);
      if (!claims) return skip(`The token of ${publisher.provider} is no JWT, so its scope cannot be read.`);
      if (claims.credentialSubject || claims.vc)
        faults.push(`${publisher.provider} relays a credential as its token.`);
      faults.push(...scopeFaults(claims, publisher));
    }
    return judge(faults, `Seen at ${namesOf(admissions.map(({ publisher }) => publisher))}.`);
  },
};

export const forged: Check = {
  ...BUNDLES,
  id: 'bundles.forged-credential',
  section: '0.4 §8',
  title: 'A participating publisher refuses a bundle credential that is altered or stolen',
  async run(context) {
    const takers = await takersOfOrdinaryCredentials(context);
    const held = await workingBundleCredential(context);
    const faults: string[] = [];
    for (const publisher of takers) faults.push(...(await forgeryFaults(context, publisher, held)));
    return judge(faults, `Both are refused by ${namesOf(takers)}.`);
  },
};
