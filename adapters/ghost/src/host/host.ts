import type { Host, HostGrant, HostMember, Instant } from '@open-membership/core';
import { z } from 'zod';
import { AdminApi, type Call, GhostError, type GhostSite } from '../admin-api.ts';
import { catalogOf, readSale, readTiers } from './catalog.ts';
import { isPaidFor, LEFT_FOR_SWEEP, type MemberRow, memberOf, memberRow } from './members.ts';
import { addressOfSession } from './session.ts';
import { readWebhook, registerWebhooks } from './webhooks.ts';

const WITH_TIERS = { include: 'tiers' };
const memberList = z.object({ members: z.array(memberRow) });
const oneMember = z.object({ members: z.tuple([memberRow]) });

interface TierEntry {
  id: string;
  expiry_at: string | null;
}

/** Ghost's tiers and members. */
export function createGhostHost(site: GhostSite): Host {
  const api = new AdminApi(site);
  const readRow = async (path: string, request: Call): Promise<MemberRow> =>
    (await api.call(path, oneMember, { ...request, query: WITH_TIERS })).members[0];
  const setTiers = async ({ id }: HostMember, tiers: TierEntry[]): Promise<void> => {
    await readRow(`members/${id}/`, { method: 'PUT', body: { members: [{ tiers }] } });
  };
  const translate = async (rows: MemberRow[], signal?: AbortSignal): Promise<HostMember[]> => {
    const isPaying = rows.some(({ subscriptions }) => subscriptions.some(({ id }) => id !== ''));
    const tiers = isPaying ? await readTiers(api, signal) : [];
    return rows.map((row) => memberOf(row, tiers));
  };
  return {
    url: site.url,
    catalog: async (signal) => catalogOf(await readTiers(api, signal), await readSale(api, signal)),
    async *members(signal) {
      for await (const page of api.pages('members', memberRow, { query: WITH_TIERS, signal }))
        yield await translate(page, signal);
    },
    async member(id, signal) {
      const row = await readRow(`members/${id}/`, { signal }).catch((error) => {
        if (!isMissingMember(error)) throw error;
      });
      return row ? (await translate([row], signal))[0] : undefined;
    },
    async memberAt(email, signal) {
      const address = email.toLowerCase();
      const filter = `email:'${address.replace(/['"]/g, '\\$&')}'`;
      const { members } = await api.call('members/', memberList, {
        query: { ...WITH_TIERS, filter },
        signal,
      });
      // MySQL takes é for e.
      return (await translate(members, signal)).find((member) => member.email === address);
    },
    async addMember(email, grant) {
      const member = { email, newsletters: [], tiers: [await entryFor(api, grant)] };
      return memberOf(await readRow('members/', { method: 'POST', body: { members: [member] } }), []);
    },
    setGrant: async (member, grant) => setTiers(member, [await entryFor(api, grant)]),
    async removeGrant(member, { tier }) {
      const { tiers, status } = await readRow(`members/${member.id}/`, {});
      const isStuck = status === 'comped' && !(await readSale(api)).takesPayments;
      const remaining = tiers.flatMap(({ id, slug, expiry_at }) => {
        if (slug !== tier) return tierEntry(id, expiry_at ?? undefined);
        // Left in place, its expiry would have Ghost sweep away the tier of a paying member.
        if (isPaidFor(slug, member.subscriptions)) return tierEntry(id, undefined);
        return isStuck ? tierEntry(id, LEFT_FOR_SWEEP) : [];
      });
      await setTiers(member, remaining);
    },
    addressOfSession: (token) => addressOfSession(site, token),
    registerWebhooks: (url, signal) => registerWebhooks(api, url, signal),
    readWebhook: (request) => readWebhook(site, request),
  };
}

/** Ghost's own answer names the member. A 404 from anything that stands before it must not remove one. */
function isMissingMember(error: unknown): boolean {
  return error instanceof GhostError && error.status === 404 && /Member not found/.test(error.message);
}

async function entryFor(api: AdminApi, { tier, until }: HostGrant): Promise<TierEntry> {
  const row = (await readTiers(api)).find(({ slug }) => slug === tier);
  if (!row) throw new GhostError(api.site, `it has no tier "${tier}"`);
  return tierEntry(row.id, until);
}

function tierEntry(id: string, until: Instant | undefined): TierEntry {
  return { id, expiry_at: until === undefined ? null : new Date(until).toISOString() };
}
