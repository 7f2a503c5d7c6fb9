import { messageOf } from '@open-membership/core';
import { isPortcastScope, ProofRefused } from '@open-membership/credentials';
import type { PortcastCaller, PortcastRefusal } from '@open-membership/portcast';
import type { Connection } from '@open-membership/store';
import type { Request } from 'express';
import { grantInHeaders, invalidToken } from '../access/authorization.ts';
import { byGrant, type Requester, stillOpensSomething } from '../access/requester.ts';
import { HttpError } from '../http/errors.ts';
import { challengesFor } from '../http/send-error.ts';
import type { Services } from '../services.ts';
import { gatherListening } from './listening.ts';

const READING = ['GET', 'HEAD'];

const NOT_FOR_SYNC: PortcastRefusal = {
  refusal: 'forbidden',
  message: 'This credential is not for syncing. Sign in with OAuth, and ask for the PortCast scopes.',
};
const HAS_ENDED: PortcastRefusal = {
  refusal: 'forbidden',
  message: 'Your membership has ended. You can still read and delete your data. Renew it to go on syncing.',
};

/** Syncing reads no feed, so it does not count as a device. */
export async function callerOf(
  services: Services,
  request: Request,
): Promise<PortcastCaller | PortcastRefusal> {
  let requester: Requester;
  try {
    requester = await requesterInHeaders(services, request);
  } catch (error) {
    if (!(error instanceof HttpError || error instanceof ProofRefused)) throw error;
    const code = error instanceof HttpError ? error.code : 'invalid_dpop_proof';
    const challenge = challengesFor(services.catalog, request, code).join(', ');
    return { refusal: 'unauthorized', message: error.message, challenge };
  }
  const { grant, connection, entitlement } = requester;
  if (connection?.kind !== 'oauth' || !grant.scopes.some(isPortcastScope)) return NOT_FOR_SYNC;
  if (!READING.includes(request.method)) {
    if (request.method !== 'DELETE' && !stillOpensSomething(entitlement)) return HAS_ENDED;
    request.res?.once('close', () =>
      undoIfEnded(services, connection).catch((error) =>
        services.log.warn(`Cannot check a PortCast write against its account: ${messageOf(error)}`),
      ),
    );
  }
  await gatherListening(services, connection.memberId);
  return { listenerId: connection.memberId, scopes: grant.scopes, appId: connection.id };
}

/** PortCast §13.4: never from the URL. */
async function requesterInHeaders(services: Services, request: Request): Promise<Requester> {
  const now = Date.now();
  const grant = await grantInHeaders(services, request, now);
  if (!grant) throw new HttpError('authentication_required', 'Sign in with OAuth, and send the token.');
  const requester = await byGrant(services, grant, now);
  if (!requester) throw invalidToken();
  return requester;
}

/** An upload can take longer than it takes to disconnect its app, or to delete its account. */
async function undoIfEnded({ store }: Services, { id, memberId }: Connection): Promise<void> {
  if (await store.connections.get(id)) return;
  await store.transaction(async ({ members, listeners, listenerWebhooks }) => {
    if (await members.get(memberId)) await listenerWebhooks.removeOfApp(memberId, id);
    else await listeners.delete(memberId);
  });
}
