import { SignJWT } from 'jose';

// biome-ignore lint/suspicious/noExplicitAny: callers pick what they need out of Ghost's answers
export type Json = any;

/** `path` is under /ghost/api/admin/, as in `posts/?source=html`. Rejects on an error, with its `status`. */
export type AdminCall = (method: string, path: string, body?: object) => Promise<Json>;

export const OWNER = { name: 'Owner', email: 'owner@example.com', password: 'correct-horse-battery-1' };

/** Talks to Ghost's own port, as the proxy for its public URL would. */
export class GhostClient {
  readonly #origin: string;
  readonly #publicUrl: URL;
  #staffCookie: Promise<string> | undefined;

  constructor(port: number, publicUrl: string) {
    this.#origin = `http://127.0.0.1:${port}`;
    this.#publicUrl = new URL(publicUrl.replace(/\/?$/, '/'));
  }

  get url(): string {
    return this.#origin + this.#publicUrl.pathname.slice(0, -1);
  }

  /** `path` is under the site's root. */
  async send(method: string, path: string, body?: object, headers: object = {}): Promise<Response> {
    const isJson = body !== undefined && !(body instanceof FormData);
    const response = await fetch(`${this.url}/${path}`, {
      method,
      redirect: 'manual',
      headers: {
        origin: this.#publicUrl.origin,
        'x-forwarded-host': this.#publicUrl.host,
        'x-forwarded-proto': this.#publicUrl.protocol.slice(0, -1),
        ...(isJson && { 'content-type': 'application/json' }),
        ...headers,
      },
      body: isJson ? JSON.stringify(body) : (body as FormData | undefined),
    });
    const { status } = response;
    if (status < 400) return response;
    const message = `Ghost answered ${method} ${path} with ${status}: ${await response.text()}`;
    throw Object.assign(new Error(message), { status });
  }

  asIntegration(adminKey: string): AdminCall {
    return this.#adminCall(async () => ({ authorization: `Ghost ${await tokenOf(adminKey)}` }));
  }

  asOwner(): AdminCall {
    return this.#adminCall(async () => {
      this.#staffCookie ??= this.send('POST', 'ghost/api/admin/session/', {
        username: OWNER.email,
        password: OWNER.password,
      }).then(cookiesOf);
      return { cookie: await this.#staffCookie };
    });
  }

  #adminCall(credentials: () => Promise<object>): AdminCall {
    return async (method, path, body) => {
      const address = `ghost/api/admin/${path.replace(/^\//, '')}`;
      const text = await (await this.send(method, address, body, await credentials())).text();
      return text === '' ? undefined : JSON.parse(text);
    };
  }
}

/** What a browser would send back after this answer. */
export async function cookiesOf(response: Response): Promise<string> {
  // Ghost sends the headers first, and has stored the session only when the body ends.
  await response.arrayBuffer();
  return response.headers
    .getSetCookie()
    .map((cookie) => cookie.split(';')[0])
    .join('; ');
}

function tokenOf(adminKey: string): Promise<string> {
  const [kid, secret = ''] = adminKey.split(':');
  return new SignJWT()
    .setProtectedHeader({ alg: 'HS256', typ: 'JWT', kid })
    .setAudience('/admin/')
    .setIssuedAt()
    .setExpirationTime('5 minutes')
    .sign(Buffer.from(secret, 'hex'));
}
