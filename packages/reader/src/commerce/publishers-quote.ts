import { PATHS, PRORATIONS, type Proration, parseAmount, parseInstant } from '@open-membership/core';
import { z } from 'zod';
import { type Access, renewAtNextUse } from '../access/index.ts';
import type { ReaderContext } from '../context.ts';
import { ReaderError } from '../public/error.ts';
import { isOutage, readJson, withJson } from '../publisher/index.ts';
import { withoutFinalSlash } from '../publisher/origins.ts';
import type { Change } from './estimate.ts';

// Our server's addition to the spec: a quote that binds, and its acceptance.

const instant = z.string().transform(parseInstant).pipe(z.number());
const amount = { amount: z.string(), currency: z.string().regex(/^([A-Z]{3}|sats)$/) };
const minorUnits = z.object({ amount: z.number(), currency: z.string() });
const inMinorUnits = <Given extends { amount: string; currency: string }>(
  given: Given,
): Omit<Given, 'amount'> & { amount: number } => ({
  ...given,
  amount: parseAmount(given.amount, given.currency) ?? Number.NaN,
});

const memberships = z.object({
  memberships: z.array(
    z.object({
      id: z.string(),
      state: z.string(),
      subscription: z
        .object({ offer_id: z.string().optional(), can_change_to: z.array(z.string()) })
        .nullish(),
    }),
  ),
});

const quoted = z.object({
  quote: z.string(),
  proration: z.enum(PRORATIONS),
  due_now: z.object(amount).transform(inMinorUnits).pipe(minorUnits),
  starts_at: instant,
  next_charge: z
    .object({ ...amount, at: instant })
    .transform(inMinorUnits)
    .pipe(minorUnits.extend({ at: z.number() })),
});

export interface BindingQuote extends Change {
  proration: Proration;
  accept(): Promise<void>;
}

/** Undefined where the publisher has no such route, or the reader no token that opens it. */
export async function publishersQuote(
  context: ReaderContext,
  access: Access,
  provider: string,
  wanted: { offer_id: string; seats?: number },
): Promise<BindingQuote | undefined> {
  if (!access.hasAccount) return undefined;
  const base = withoutFinalSlash(provider) + PATHS.memberships;
  const held = await readJson(await access.accountRequest(base), memberships).catch((error) => {
    if (!(error instanceof ReaderError) || isOutage(error)) throw error;
  });
  if (!held) return undefined;
  const running = held.memberships.filter(({ state, subscription }) => state === 'active' && subscription);
  const membership =
    running.find(({ subscription }) => subscription?.can_change_to.includes(wanted.offer_id)) ??
    running.find(({ subscription }) => subscription?.offer_id === wanted.offer_id) ??
    running[0];
  if (!membership)
    throw new ReaderError('not_found', 'You have no running subscription here to change. Subscribe instead.');
  const url = `${base}/${encodeURIComponent(membership.id)}`;
  const quote = await readJson(await access.accountRequest(`${url}/quote`, withJson(wanted)), quoted);
  return {
    proration: quote.proration,
    dueNow: quote.due_now,
    startsAt: quote.starts_at,
    nextCharge: quote.next_charge,
    async accept() {
      await readJson(
        await access.accountRequest(`${url}/change`, withJson({ quote: quote.quote })),
        z.object({}),
      );
      await renewAtNextUse(context, provider);
    },
  };
}
