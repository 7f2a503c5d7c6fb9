import { Failed, Skipped } from '../check.ts';
import type { Context } from '../context.ts';
import { isObject, listAt } from '../json.ts';
import { firstNotSkipped } from './alternatives.ts';
import { loadDeal } from './bundle.ts';
import { admit, askForCredential, type Presenter } from './credentials.ts';
import type { Key } from './keys.ts';
import { ownPublisher, type Publisher } from './publisher.ts';
import type { Purchase } from './purchase.ts';
import { withAnyProvider, workingPurchase } from './shop.ts';

const FORMAT = 'bbs-2023';

function requireIssuer({ provider, discovery }: Publisher): void {
  if (!listAt(discovery.json, 'verifiable_credentials', 'issuance_formats').includes(FORMAT))
    throw new Skipped(`${provider} does not list ${FORMAT} in issuance_formats, so we can get no pseudonym.`);
}

/** An issuer ties a membership to the first secret, so this is for once in each purchase. */
async function obtainPseudonym(context: Context, purchase: Purchase): Promise<Presenter> {
  requireIssuer(purchase.publisher);
  const { createSecret, derivePresentation } = await import('@open-membership/credentials/bbs/holder');
  const secret = await createSecret();
  const credential = await askForCredential(context, purchase, {
    format: FORMAT,
    commitment: secret.commitment,
  });
  if (!isObject(credential)) throw new Failed(`The ${FORMAT} credential is no JSON object.`);
  return (binding) => derivePresentation({ credential, secret }, binding);
}

/** For `context.shared`. */
export async function bundlePseudonym(context: Context): Promise<Presenter> {
  return obtainPseudonym(context, (await context.shared(loadDeal)).purchase);
}

/** The token that the publisher under test gives for a pseudonym, its own or its aggregator's. For `context.shared`. */
export async function ownPseudonym(context: Context): Promise<Key> {
  const publisher = await ownPublisher(context);
  const fromPublisher = async (): Promise<Presenter> => {
    requireIssuer(publisher);
    return obtainPseudonym(context, await withAnyProvider(context, (psp) => workingPurchase(context, psp)));
  };
  const presenter = await firstNotSkipped([fromPublisher, () => context.shared(bundlePseudonym)]);
  return admit(context, publisher, presenter, 'a pseudonymous credential');
}
