import { randomUUID } from 'node:crypto';
import { type JsonAnswer, RequestError, requestJson } from '@open-membership/adapter-cms';
import { htmlToText, type Instant } from '@open-membership/core';
import { z } from 'zod';

export interface WordPressLogin {
  /** Where readers find the site, without a closing slash. */
  url: string;
  user: string;
  applicationPassword: string;
}

export type Query = Record<string, string | number>;

export interface Answer<Body> {
  body: Body;
  /** How many rows the whole list has, where the answer is a page of one. */
  total?: number;
  /** By the site's own clock. */
  sentAt?: Instant;
}

export const ROLE_ADVICE = 'give the user the role Editor, or one that may edit every post of this type';

const failure = z.object({ code: z.string(), message: z.string() });
const passwordsOffered = z.object({ authentication: z.object({ 'application-passwords': z.object({}) }) });

/** WordPress answered, with an error of its own. */
export class Refused extends RequestError {
  readonly status: number;

  constructor(message: string, status: number) {
    super(message);
    this.status = status;
  }
}

/** WordPress's REST API, for the length of one load. Every failure is a RequestError. */
export class RestApi {
  readonly #login: WordPressLogin | undefined;
  readonly #url: string;
  readonly #signal: AbortSignal | undefined;

  private constructor(url: string, login: WordPressLogin | undefined, signal: AbortSignal | undefined) {
    this.#url = url;
    this.#login = login;
    this.#signal = signal;
  }

  static async connect(login: WordPressLogin, signal: AbortSignal | undefined): Promise<RestApi> {
    const api = new RestApi(login.url, login, signal);
    if (login.url.startsWith('http:')) await api.asVisitor().#checkPlainHttp();
    return api;
  }

  /** The same API as anyone on the web finds it. */
  asVisitor(): RestApi {
    return new RestApi(this.#url, undefined, this.#signal);
  }

  /** `route` is such as `/wp/v2/posts`, and `shape` is what the caller relies on in the answer. */
  async get<Body>(route: string, query: Query, shape: z.ZodType<Body>): Promise<Answer<Body>> {
    const answer = await this.#send(route, query);
    if (answer.status >= 400) throw new Refused(causeOf(answer, route, this.#login), answer.status);
    const parsed = shape.safeParse(answer.json);
    if (!parsed.success) {
      const path = parsed.error.issues[0]?.path.join('.');
      throw new RequestError(
        `its answer for ${route} is not what WordPress sends${path ? ` (at ${path})` : ''}; check the url`,
      );
    }
    const total = answer.headers.get('x-wp-total');
    return {
      body: parsed.data,
      total: total !== null && /^\d+$/.test(total) ? Number(total) : undefined,
      sentAt: Date.parse(answer.headers.get('date') ?? '') || undefined,
    };
  }

  /** Keeps the password off the wire where WordPress would not even look at it. */
  async #checkPlainHttp(): Promise<void> {
    const { url, json } = await this.#send('/', { _fields: 'authentication' });
    const { origin, pathname } = new URL(url);
    if (origin !== new URL(this.#url).origin) {
      throw new RequestError(`it redirects to ${origin}${pathname}; check the url`);
    }
    const isIndex = z.object({ authentication: z.unknown().nonoptional() }).safeParse(json).success;
    if (isIndex && !passwordsOffered.safeParse(json).success) {
      throw new RequestError('it takes no Application Password over plain http; use its https:// address');
    }
  }

  #send(route: string, query: Query): Promise<JsonAnswer> {
    // Unlike /wp-json/, this form works with plain permalinks too.
    const url = new URL(`${this.#url}/`);
    // A page cache may not tell our user from a visitor, nor know that a post has changed.
    const parameters = { rest_route: route, ...query, _: randomUUID() };
    for (const [name, value] of Object.entries(parameters)) url.searchParams.set(name, String(value));
    const secret = this.#login && Buffer.from(`${this.#login.user}:${this.#login.applicationPassword}`);
    const authorization = secret && `Basic ${secret.toString('base64')}`;
    return requestJson(url, { authorization, signal: this.#signal });
  }
}

/** For what we can do without, and a security plugin may have shut. Any other failure still counts. */
export async function unlessShut<Result>(reading: Promise<Result>): Promise<Result | undefined> {
  try {
    return await reading;
  } catch (error) {
    if (error instanceof Refused && [401, 403, 404].includes(error.status)) return undefined;
    throw error;
  }
}

function causeOf({ status, json }: JsonAnswer, route: string, login: WordPressLogin | undefined): string {
  const { code, message = '' } = failure.safeParse(json).data ?? {};
  const said = htmlToText(message).slice(0, 200).replace(/\.$/, '');
  if (code === undefined)
    return `it answered ${route} with status ${status}, not as WordPress does; check the url`;
  if (login && code === 'incorrect_password') {
    return `it refuses the Application Password of "${login.user}"; make a new one under Users > Profile`;
  }
  if (login && /^invalid_(username|email)$/.test(code)) return `it has no user "${login.user}"`;
  if (login && status === 401) {
    return `it did not sign "${login.user}" in (${said}); check the user and the Application Password, that the web server passes the Authorization header on to PHP, and that no plugin turns Application Passwords off`;
  }
  if (login && status === 403) return `"${login.user}" may not read ${route} (${said}); ${ROLE_ADVICE}`;
  return `it answered ${route} with status ${status} (${said})`;
}
