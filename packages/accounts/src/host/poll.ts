import { setImmediate as yieldToRequests } from 'node:timers/promises';
import type { HostMember } from '@open-membership/core';
import { type JobKind, requestJob } from '@open-membership/store';
import { HOST_QUEUE, type Hosted, hostMemberChanged, withHostMember } from './context.ts';
import { ABSENT, digestOf } from './link.ts';
import { recordMember } from './refresh.ts';

/** A large site is listed less often, so that we keep it busy for a small share of its time. */
const REST_PER_WORK = 20;

/** Finds what no webhook told us. `every` is the least time between two listings. */
export function pollMembersJob(every: number): JobKind<Hosted, null> {
  return {
    name: 'host-members',
    queue: () => HOST_QUEUE,
    key: () => 'all',
    async run(hosted, _payload, stopping) {
      const { store, host } = hosted;
      const startedAt = Date.now();
      const unlisted = await store.hostLinks.digests();
      for await (const page of host.members(stopping)) {
        for (const hostMember of page) {
          stopping.throwIfAborted();
          const digest = unlisted.get(hostMember.id);
          unlisted.delete(hostMember.id);
          if (digest !== digestOf(hosted, hostMember)) await takeNote(hosted, hostMember);
        }
      }
      // Even now nobody is removed, until the host has been asked about them by id.
      for (const [hostId, digest] of unlisted) {
        if (digest !== ABSENT) await requestJob(store, hostMemberChanged, { hostId });
      }
      return Date.now() + Math.max(every, (Date.now() - startedAt) * REST_PER_WORK);
    },
  };
}

/** A newcomer is taken from the listing, which spares the host a call for each member at the first start. */
async function takeNote(hosted: Hosted, hostMember: HostMember): Promise<void> {
  const { store, providers } = hosted;
  const { id: hostId, email, subscriptions } = hostMember;
  await withHostMember(hosted, hostId, async () => {
    const needsMore =
      (subscriptions.length > 0 && providers.has('stripe')) ||
      (await store.hostLinks.get(hostId)) !== undefined ||
      (await store.members.underAddress(email)).length > 0;
    await (needsMore ? requestJob(store, hostMemberChanged, { hostId }) : recordMember(hosted, hostMember));
  });
  await yieldToRequests();
}
