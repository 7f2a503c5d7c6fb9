import { z } from 'zod';
import { HttpError } from '../http/errors.ts';
import { parseInput } from '../http/input.ts';
import type { Services } from '../services.ts';
import { belongsTo } from './exchange.ts';

const revocationRequest = z.object({ token: z.string(), client_id: z.string().optional() });

/** RFC 7009. Either kind of token ends its whole connection, and one that we do not know is no error (§2.2). */
export async function revokeToken({ credentials, store }: Services, body: unknown): Promise<object> {
  const { token, client_id } = parseInput(revocationRequest, body);
  const grant = await credentials.accessTokens.verify(token, Date.now());
  if (grant && grant.connectionId === undefined)
    throw new HttpError(
      'unsupported_token_type',
      'This token belongs to no connection. It ends within the hour, or with what bought it.',
    );
  const connection = grant?.connectionId
    ? await store.connections.get(grant.connectionId)
    : (await credentials.refreshTokens.find(token, Date.now()))?.connection;
  if (connection && !belongsTo(connection, client_id))
    throw new HttpError('invalid_grant', 'This token is of another client_id.');
  if (connection) await store.connections.end(connection.id);
  return {};
}
