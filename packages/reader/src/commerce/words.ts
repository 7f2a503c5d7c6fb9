import {
  type Catalog,
  describePrice,
  offersPseudonyms,
  type Price,
  type Revocation,
  type RevocationPolicy,
} from '@open-membership/core';

// The terms of a purchase, as they are put to a subscriber.

/** The sentences around a price are English. */
export const LOCALE = 'en';

const POLICIES: Record<RevocationPolicy, string> = {
  'prospective-only':
    'What was delivered stays yours. After a cancellation, refund or chargeback you lose only what comes later.',
  'chargeback-revocation':
    'If you dispute a payment with your bank (a chargeback), your access is revoked, also to what was already delivered. A refund ends only what comes later.',
  'full-revocation': 'A refund or a chargeback revokes all your access, also to what was already delivered.',
};

export function priceText(price: Price, renews: boolean): string {
  const metered = price.model === 'metered' ? ', metered by use' : '';
  return `${describePrice({ ...price, taxInclusive: undefined }, LOCALE, renews)}${metered}, ${taxText(price)}`;
}

function taxText({ taxInclusive, taxJurisdiction }: Price): string {
  const stance =
    taxInclusive === undefined ? 'tax not stated' : `${taxInclusive ? 'including' : 'excluding'} tax`;
  if (taxJurisdiction === undefined) return stance;
  return `${stance} (jurisdiction: ${taxJurisdiction === 'multi' ? 'several' : taxJurisdiction})`;
}

/** 0.4 §2.1 gives the defaults. */
export function revocationOf({ revocation }: Catalog): Revocation {
  return revocation ?? { policy: 'prospective-only', graceHours: 0 };
}

/** 0.4 §2.2: the subscriber hears before paying whether what was delivered can be taken back. */
export function revocationTerms(catalog: Catalog): string[] {
  const { policy, graceHours } = revocationOf(catalog);
  const source = catalog.revocation
    ? policy
    : `none that the reader knows is stated, and the default is ${policy}`;
  const hours = graceHours === 1 ? 'an hour' : `${graceHours} hours`;
  return [
    `Revocation (${source}): ${POLICIES[policy]}`,
    graceHours === 0
      ? 'Grace: none. Once your membership ends, you can fetch no more paid items.'
      : `Grace: for ${hours} after your membership ends, you can still fetch earlier items.`,
  ];
}

/** 0.4 §10: these limits must be disclosed, and nothing more promised. */
export function privacyTerms(catalog: Catalog): string[] {
  const posture = offersPseudonyms(catalog)
    ? 'This publisher lets you read under a pseudonym, which differs at each publisher. It does not hide everything.'
    : catalog.bundles.length > 0
      ? 'This publisher knows you as a member. A publisher in its bundle may take a pseudonym, which does not hide everything.'
      : 'This publisher knows you as a member, and can see what you fetch.';
  return [
    `Privacy: ${posture}`,
    'Network: a publisher sees the IP address that you connect from, and can recognise you by it.',
    'Payment: the payment provider sees your card or account, and keeps that link to you.',
    'Habits: what you read and when can suggest who you are, even under a pseudonym.',
  ];
}
