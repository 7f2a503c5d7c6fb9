import { type JsonAnswer, type JsonRequest, RequestError, requestJson } from '@open-membership/adapter-cms';
import { messageOf, SourceError } from '@open-membership/core';
import { SignJWT } from 'jose';
import { z } from 'zod';

export interface GhostSite {
  /** Where readers find the site, without a closing slash. */
  url: string;
  /** An integration's Admin API key: `id:secret`. */
  adminKey: string;
}

export interface Call extends Omit<JsonRequest, 'authorization'> {
  query?: Record<string, string>;
}

/** Ghost 6 gives no more than this, whatever is asked for. */
const PAGE_SIZE = 100;
const API_PATH = '/ghost/api/admin/';

const failure = z.object({
  errors: z.tuple([z.object({ message: z.string(), context: z.string().nullish() })], z.unknown()),
});
const listing = z.looseObject({ meta: z.object({ pagination: z.object({ total: z.number() }) }) });

/** Ghost refused a call, or could not be reached, in which case there is no status. */
export class GhostError extends SourceError {
  readonly status: number | undefined;

  constructor(site: GhostSite, cause: string, status?: number) {
    super(`Ghost at ${site.url} cannot be used: ${cause}.`);
    this.status = status;
  }
}

/** The Admin API of Ghost 5 and 6. Every failure is a GhostError. */
export class AdminApi {
  readonly site: GhostSite;
  #root: URL | undefined;

  constructor(site: GhostSite) {
    this.site = site;
  }

  /** `path` is such as `tiers/`, and `shape` is what the caller relies on in the answer. */
  call<T>(path: string, shape: z.ZodType<T>, call: Call = {}): Promise<T> {
    return this.#explained('', async () => parse(shape, await this.#send(path, call)));
  }

  /**
   * Every row, a page at a time. Each page starts after the last id of the one before: by page
   * number, a row that is deleted meanwhile would make another slip through, which would count as removed.
   */
  async *pages<T extends { id: string }>(
    resource: string,
    row: z.ZodType<T>,
    { query: { filter, ...query } = {}, signal }: Call = {},
  ): AsyncGenerator<T[]> {
    let after: string | undefined;
    let pageCount: number | undefined;
    for (let page = 1; ; page++) {
      // Ghost puts brackets round a filter, and without a word ignores one that is then in two pairs.
      const conditions = after === undefined ? filter : `${filter ? `(${filter})+` : ''}id:>'${after}'`;
      const paging = { limit: String(PAGE_SIZE), order: 'id asc', ...(conditions && { filter: conditions }) };
      const where = pageCount === undefined ? '' : `on page ${page} of ${pageCount} of its ${resource}, `;
      const { rows, left } = await this.#explained(where, async () => {
        const answer = parse(
          listing,
          await this.#send(`${resource}/`, { query: { ...query, ...paging }, signal }),
        );
        const rows = parse(z.array(row), answer[resource]);
        const left = answer.meta.pagination.total - rows.length;
        if (left > 0 && rows.length === 0) throw new RequestError('the list broke off');
        const isPaged = left > 0 || after !== undefined;
        if (isPaged && !rows.every(({ id }, index) => id > (rows[index - 1]?.id ?? after ?? '')))
          throw new RequestError('the list is out of order; check that no cache answers for /ghost/');
        return { rows, left };
      });
      yield rows;
      if (left <= 0) return;
      after = rows.at(-1)?.id;
      pageCount = page + Math.ceil(left / rows.length);
    }
  }

  /** All rows, or an error: never some of them. */
  async list<T extends { id: string }>(resource: string, row: z.ZodType<T>, call: Call = {}): Promise<T[]> {
    const rows: T[] = [];
    for await (const page of this.pages(resource, row, call)) rows.push(...page);
    return rows;
  }

  async #send(path: string, { query = {}, ...request }: Call): Promise<unknown> {
    this.#root ??= await this.#findRoot(request.signal);
    const url = new URL(`${path}?${new URLSearchParams(query)}`, this.#root);
    const answer = await requestJson(url, { ...request, authorization: `Ghost ${await this.#token()}` });
    if (answer.status >= 400) throw new Refused(answer);
    return answer.json;
  }

  /** A hosted site redirects to its API, which has a domain of its own. This one call needs no key. */
  async #findRoot(signal: AbortSignal | undefined): Promise<URL> {
    const asked = new URL(`${this.site.url}${API_PATH}site/`);
    const { json, url, status } = await requestJson(asked, { signal });
    if (!z.object({ site: z.object({}) }).safeParse(json).success)
      throw new RequestError(
        `there is no Admin API of Ghost 5 or 6 at ${API_PATH} (status ${status}); check the url`,
      );
    if (asked.protocol === 'https:' && !url.startsWith('https:'))
      throw new RequestError('it redirects to plain http, where the key would not be safe');
    return new URL('..', url);
  }

  #token(): Promise<string> {
    const [kid, secret = ''] = this.site.adminKey.split(':');
    return new SignJWT()
      .setProtectedHeader({ alg: 'HS256', typ: 'JWT', kid })
      .setAudience('/admin/')
      .setIssuedAt()
      .setExpirationTime('5 minutes')
      .sign(Buffer.from(secret, 'hex'));
  }

  async #explained<T>(where: string, work: () => Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (error) {
      if (error instanceof Refused) throw new GhostError(this.site, where + error.message, error.status);
      // The API may have moved.
      this.#root = undefined;
      throw new GhostError(this.site, where + messageOf(error));
    }
  }
}

class Refused extends Error {
  readonly status: number;

  constructor({ status, json }: JsonAnswer) {
    const [error] = failure.safeParse(json).data?.errors ?? [];
    const said = [error?.message, error?.context].filter(Boolean).join(' ').replace(/\.$/, '');
    super(
      status === 401
        ? `it refuses the key (${said || 'status 401'}); copy the Admin API key from Settings > Integrations, and check this machine's clock`
        : `it answered with status ${status}${said && ` (${said})`}`,
    );
    this.status = status;
  }
}

function parse<T>(shape: z.ZodType<T>, json: unknown): T {
  const parsed = shape.safeParse(json);
  if (parsed.success) return parsed.data;
  const path = parsed.error.issues[0]?.path.join('.');
  throw new RequestError(`its answer is not what Ghost 5 or 6 sends${path ? ` (at ${path})` : ''}`);
}
