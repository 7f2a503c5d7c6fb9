import type { IncomingMessage } from 'node:http';
import { admitDevice, NOTED_EVERY } from '@open-membership/accounts';
import { type Instant, PATHS, SECOND } from '@open-membership/core';
import { HttpError } from '../http/errors.ts';
import type { Services } from '../services.ts';
import type { Requester } from './requester.ts';

/** Throws for a device beyond the limit, unless the policy only advises. */
export async function enforceSharingPolicy(
  { catalog, store }: Services,
  { headers }: IncomingMessage,
  { grant, memberId, connection }: Requester,
  isOfFeed: boolean,
  now: Instant,
): Promise<void> {
  const policy = catalog.sharingPolicy;
  // A member who opens their feed in a browser, to look at it, has not added a device.
  if (!policy || (headers['sec-fetch-mode'] === 'navigate' && grant.keyThumbprint === undefined)) return;
  if (memberId === undefined) return;
  const { keyThumbprint } = grant;
  const excess = await admitDevice(
    store,
    policy,
    { memberId, keyThumbprint, connection, userAgent: headers['user-agent'], isOfFeed },
    now,
  );
  if (!excess) return;
  const review = `${catalog.provider}${PATHS.account}#devices`;
  const message = `This membership is in use on more than ${policy.maxDevices} devices. Remove one at ${review}`;
  if (policy.enforcement === 'hard') {
    const fields = {
      max_devices: policy.maxDevices,
      current_devices: excess.devices,
      review_devices_endpoint: review,
    };
    throw new HttpError('device_limit_exceeded', message, { fields });
  }
  // An episode is left alone, since a player asks for it in many pieces.
  if (policy.enforcement === 'soft' && isOfFeed && excess.lastLetIn !== undefined)
    throw new HttpError('rate_limited', message, {
      retryAfterSeconds: Math.ceil((excess.lastLetIn + NOTED_EVERY - now) / SECOND),
    });
}
