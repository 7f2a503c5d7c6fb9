import { dropControlCharacters, type HostCatalog, type HostPlan, type HostTier } from '@open-membership/core';
import { z } from 'zod';
import type { AdminApi } from '../admin-api.ts';

const tierRow = z.object({
  id: z.string(),
  slug: z.string(),
  name: z.string(),
  type: z.string(),
  active: z.boolean(),
  visibility: z.string(),
  benefits: z.array(z.string()).nullish(),
  currency: z.string().nullish(),
  monthly_price: z.int().nullish(),
  yearly_price: z.int().nullish(),
  trial_days: z.int().nullish(),
});
export type TierRow = z.infer<typeof tierRow>;

const settingsShape = z.object({ settings: z.array(z.object({ key: z.string(), value: z.unknown() })) });

/** What Ghost's settings allow to be sold. */
interface Sale {
  portal: string;
  /** Of `free`, `monthly` and `yearly`. */
  cadences: string[];
  takesPayments: boolean;
}

/** With any other setting, such as invitation only, nobody may sign up. */
const CADENCES_BY_ACCESS: Record<string, string[]> = {
  all: ['free', 'monthly', 'yearly'],
  paid: ['monthly', 'yearly'],
};
const PERIODS = { monthly: 'P1M', yearly: 'P1Y' };

/** Ghost gives all its tiers at once, whatever is asked for, and cannot filter them by id. */
export async function readTiers(api: AdminApi, signal?: AbortSignal): Promise<TierRow[]> {
  return (
    await api.call('tiers/', z.object({ tiers: z.array(tierRow) }), { query: { limit: 'all' }, signal })
  ).tiers;
}

export async function readSale(api: AdminApi, signal?: AbortSignal): Promise<Sale> {
  const { settings } = await api.call('settings/', settingsShape, { signal });
  const setting = (name: string): unknown => settings.find(({ key }) => key === name)?.value;
  const takesPayments = setting('paid_members_enabled') === true;
  const allowed = CADENCES_BY_ACCESS[String(setting('members_signup_access'))] ?? [];
  // Without Stripe, Ghost has no switches for the paid plans, and leaves them off.
  const isShown = (cadence: string): boolean =>
    String(setting('portal_plans')).includes(cadence) || (cadence !== 'free' && !takesPayments);
  return { portal: `${api.site.url}/#/portal`, cadences: allowed.filter(isShown), takesPayments };
}

export function catalogOf(rows: TierRow[], sale: Sale): HostCatalog {
  return {
    tiers: rows.map((row) => tierOf(row, sale)),
    takesPayments: sale.takesPayments,
    accountUrl: `${sale.portal}/account`,
    signupUrl: `${sale.portal}/signup`,
  };
}

/** Its slug stays when it is renamed, and is what a publisher can write in a config. */
function tierOf(row: TierRow, sale: Sale): HostTier {
  return {
    id: row.slug,
    name: dropControlCharacters(row.name),
    benefits: (row.benefits ?? []).map(dropControlCharacters),
    isFree: row.type === 'free',
    isArchived: !row.active,
    trialDays: row.trial_days || undefined,
    plans: row.active && row.visibility === 'public' ? plansOf(row, sale) : [],
  };
}

function plansOf(row: TierRow, { portal, cadences, takesPayments }: Sale): HostPlan[] {
  if (row.type === 'free') return cadences.includes('free') ? [{ url: `${portal}/signup/free` }] : [];
  return (['monthly', 'yearly'] as const).flatMap((cadence) => {
    const amount = row[`${cadence}_price`];
    if (!amount || !row.currency || !cadences.includes(cadence)) return [];
    return {
      price: { amount, currency: row.currency.toUpperCase(), period: PERIODS[cadence] },
      url: takesPayments ? `${portal}/signup/${row.id}/${cadence}` : undefined,
    };
  });
}
