import { describe, expect, it } from 'vitest';
import { serve } from '../../feed/src/testing/hosts.ts';
import { RequestError, requestJson } from './index.ts';

const ask = async (handler, request) => requestJson(new URL((await serve(handler)).origin), request);
const answering = (status, body, headers) => (_, response) => response.writeHead(status, headers).end(body);

describe('a request for JSON', () => {
  it('hands back JSON whatever its status, also after a byte-order mark', async () => {
    expect(await ask(answering(404, '\uFEFF{"code":"gone"}'))).toMatchObject({
      status: 404,
      json: { code: 'gone' },
    });
    expect(await ask(answering(204))).toMatchObject({ status: 204, json: undefined });
  });

  it('sends its method, credential and body', async () => {
    const echo = (request, response) =>
      request.pipe(response.setHeader('x-was', `${request.method} ${request.headers.authorization}`));
    const { json, headers } = await ask(echo, { method: 'PUT', authorization: 'Key 1', body: { a: 1 } });
    expect([json, headers.get('x-was')]).toEqual([{ a: 1 }, 'PUT Key 1']);
  });

  it('follows a redirect only without a credential', async () => {
    const elsewhere = await serve(answering(200, '{}'));
    const redirect = answering(301, '', { location: `${elsewhere.origin}/api?token=secret` });
    await expect(ask(redirect, { authorization: 'Key 1' })).rejects.toThrow(
      `redirects to ${elsewhere.origin}/api; check`,
    );
    expect(elsewhere.requests).toEqual([]);
    expect((await ask(redirect)).url).toContain(elsewhere.origin);
  });

  it.each([
    [answering(200, '<!doctype html>'), /an HTML page in place of JSON \(status 200\); check the url/],
    [answering(502, 'Bad gateway'), /something else in place of JSON \(status 502\); the site may be down/],
    [answering(304), /in place of JSON \(status 304\)/],
    [answering(429, '{}', { 'retry-after': '30' }), /status 429.*pause of 30 seconds/],
    [answering(200, Buffer.alloc(65 * 1024 * 1024)), /over 64 MiB/],
    [(_, response) => response.destroy(), /connection broke off/],
  ])('names the cause of failure %#', async (handler, cause) => {
    const failure = await ask(handler).catch((error) => error);
    expect(failure).toBeInstanceOf(RequestError);
    expect(failure.message).toMatch(cause);
  });

  it('ends when it is cancelled', async () => {
    const stopping = new AbortController();
    await expect(ask(() => stopping.abort(), { signal: stopping.signal })).rejects.toThrow('was cancelled');
  });
});
