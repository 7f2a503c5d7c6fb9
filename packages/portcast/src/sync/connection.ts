import { SyncError, type SyncOptions } from '../public/sync.ts';
import { type Discovery, discover } from './discovery.ts';
import { exchange, type Reply } from './exchange.ts';

const MEDIA_TYPE = 'application/vnd.portcast+json';

export interface Connection {
  can(capability: string): boolean;
  ask(method: string, path: string, options?: { body?: unknown; ifMatch?: string }): Promise<Reply>;
}

/** The API of one server, as one listener. */
export async function connect(options: SyncOptions): Promise<Connection> {
  const { base, capabilities }: Discovery = await discover(options);
  const tokenAfter = async (refused?: string): Promise<string> => {
    const token = typeof options.token === 'string' ? options.token : await options.token(refused);
    if (!/^[!-~]+$/.test(token)) throw new SyncError('The token must be one word, in ASCII.');
    return token;
  };
  let token = await tokenAfter();

  return {
    can: (capability) => capabilities.includes(capability),
    async ask(method, path, { body, ifMatch } = {}) {
      const headers = {
        accept: MEDIA_TYPE,
        ...(body !== undefined && { 'content-type': MEDIA_TYPE }),
        ...(ifMatch !== undefined && { 'if-match': ifMatch }),
      };
      const send = (): Promise<Reply> =>
        exchange(options, `${base}/${path}`, { method, headers, token, body: JSON.stringify(body) });
      const reply = await send();
      if (reply.status !== 401 || typeof options.token === 'string') return reply;
      token = await tokenAfter(token);
      return send();
    },
  };
}
