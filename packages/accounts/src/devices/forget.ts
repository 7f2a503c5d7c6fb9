import { DAY } from '@open-membership/core';
import { NEWS_QUEUE } from '@open-membership/payments';
import type { JobKind } from '@open-membership/store';
import type { Accounts } from '../context.ts';
import { FORGOTTEN_AFTER } from './limit.ts';

/** Nothing is kept of a device that has gone quiet, nor of any once the policy is out of the config. */
export const forgetDevicesJob: JobKind<Accounts, object> = {
  name: 'forget-devices',
  queue: () => NEWS_QUEUE,
  key: () => 'all',
  async run({ store, publication }) {
    const isOn = publication.catalog.sharingPolicy !== undefined;
    await store.devices.forgetUnseenSince(Date.now() - (isOn ? FORGOTTEN_AFTER : 0));
    return isOn ? Date.now() + DAY : undefined;
  },
};
