import { SequenceType } from '@mollie/api-client';
import {
  type Finding,
  failed,
  findingsOf,
  formatAmount,
  formatMoney,
  type Money,
  passed,
  warned,
} from '@open-membership/core';
import type { ExpectedSetUp } from '../set-up.ts';
import type { MollieApi } from './api.ts';

const SWITCH_ON = "Switch on cards, or SEPA Direct Debit with a bank method, in Mollie's dashboard.";

/** Mollie keeps no prices or endpoints: each payment names its own. What can be amiss is a way to pay. */
export async function checkSetUp(
  api: MollieApi,
  isLive: boolean,
  { offers }: ExpectedSetUp,
): Promise<Finding[]> {
  const findings = await findingsOf(
    () => checkKey(api, isLive),
    "Check payments.mollie.api_key against Developers > API keys in Mollie's dashboard.",
  );
  if (findings.some(({ status }) => status === 'failure')) return findings;
  for (const { id, prices, renews } of offers) {
    for (const price of prices)
      findings.push(...(await findingsOf(() => checkMethods(api, id, price, renews), 'Try again.')));
  }
  return findings;
}

async function checkKey(api: MollieApi, isLive: boolean): Promise<Finding> {
  await api.call((client) => client.methods.list());
  return isLive
    ? passed('The key works, in live mode.')
    : warned('The key works, in test mode: no real money moves.', 'To go live, put in the live key.');
}

async function checkMethods(api: MollieApi, offer: string, price: Money, renews: boolean): Promise<Finding> {
  const amount = { currency: price.currency, value: formatAmount(price) };
  const sequenceType = renews ? SequenceType.first : SequenceType.oneoff;
  const methods = await api.call((client) => client.methods.list({ amount, sequenceType }));
  const subject = `Offer "${offer}", at ${formatMoney(price)},`;
  return methods.length > 0
    ? passed(`${subject} can be paid by ${methods.map(({ description }) => description).join(', ')}.`)
    : failed(`${subject} has no payment method${renews ? ' that can start a subscription' : ''}.`, SWITCH_ON);
}
