import { PATHS } from '@open-membership/core';
import { type JobKind, requestJob, Worker } from '@open-membership/store';
import { HOST_QUEUE, type Hosted } from './context.ts';
import { mirrorAccountJob } from './mirror.ts';
import { pollMembersJob } from './poll.ts';
import { refreshMemberJob } from './refresh.ts';

const registerWebhooksJob: JobKind<Hosted, null> = {
  name: 'host-webhooks',
  queue: () => HOST_QUEUE,
  key: () => 'all',
  async run({ host, publication }, _payload, stopping) {
    await host.registerWebhooks(publication.catalog.provider + PATHS.hostWebhook, stopping);
    return undefined;
  },
};

/** Keeps our members and the host's in step. */
export async function hostWorker(hosted: Hosted, pollEvery: number): Promise<Worker<Hosted>> {
  const poll = pollMembersJob(pollEvery);
  for (const job of [registerWebhooksJob, poll]) await requestJob(hosted.store, job, null);
  return new Worker(HOST_QUEUE, [registerWebhooksJob, poll, refreshMemberJob, mirrorAccountJob], hosted);
}
