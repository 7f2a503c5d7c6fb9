import { randomUUID } from 'node:crypto';
import { deviceIdOfKey } from '@open-membership/accounts';
import { connect, grantOf } from '@open-membership/credentials';
import type { Request } from 'express';
import { z } from 'zod';
import { identify } from '../access/requester.ts';
import { HttpError } from '../http/errors.ts';
import { parseInput } from '../http/input.ts';
import { keyThumbprint } from '../oauth/authorization-request.ts';
import type { Services } from '../services.ts';
import { entitlementBehind } from './exchange.ts';
import { issueAccessToken, type TokenResponse } from './issue.ts';

/** One in, one out: the new key gets the old one's place among the devices, and all that the old one held stops. */
export async function rotateDevice(services: Services, request: Request): Promise<TokenResponse> {
  const now = Date.now();
  const { dpop_jkt } = parseInput(z.object({ dpop_jkt: keyThumbprint }), request.body);
  const { grant, connection } = (await identify(services, request, undefined, now)) ?? {};
  if (!connection || grant?.pass || grant?.keyThumbprint === undefined)
    throw new HttpError(
      'authentication_required',
      'Send the DPoP token of a device that signed in or paid, with a proof.',
    );
  const { memberId, keyThumbprint: formerKey } = grant;
  const entitlement = await entitlementBehind({ services, proof: undefined, now }, memberId, grant.scopes);
  const { successor, refresh_token } = await services.store.locks.with(`connection ${connection.id}`, () =>
    services.store.transaction(async (records) => {
      if (!(await records.connections.get(connection.id)))
        throw new HttpError('invalid_token', 'This device has been replaced already.');
      const former = (await records.devices.seenSince(memberId, 0)).find(
        ({ id }) => id === deviceIdOfKey(formerKey),
      );
      await records.connections.end(connection.id);
      const next = await connect(records, { ...connection, id: randomUUID() }, now);
      if (former)
        await records.devices.record({ ...former, id: deviceIdOfKey(dpop_jkt), connectionId: next.id });
      // Within, or an outage could leave the device with neither connection.
      return {
        successor: next,
        refresh_token: await services.credentials.refreshTokens.issue(next, dpop_jkt, now, records),
      };
    }),
  );
  return {
    ...(await issueAccessToken(services, grantOf(successor, dpop_jkt), entitlement, now)),
    refresh_token,
  };
}
