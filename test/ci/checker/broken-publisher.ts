// Breaks a real, running publisher by standing between it and the checker.
//
// A breakage is `(request, forward) => Response`, where `request` is `{url: URL, method, headers: Headers, body}`
// and `forward(changes?)` asks the publisher. A row is `{check, when, breakage, says}`. Each file here named
// `*-breakages.ts` exports its rows as `BREAKAGES`, and coverage.test.ts fails for a check that has none.
import { expect } from 'vitest';
import { runChecks } from '../../../packages/conformance/src/index.ts';

const intact = (_request, forward) => forward();

/** A `fetch` for `runChecks`. It reaches nothing but loopback. */
export function brokenFetch(breakage = intact) {
  return async (url, init) => {
    const { method, body, signal } = init;
    const request = { url: new URL(url), method, headers: new Headers(init.headers), body, signal };
    return breakage(request, (changes = {}) => {
      const { url: target, ...rest } = { ...request, ...changes };
      if (new URL(target).hostname !== '127.0.0.1') throw new Error(`${target} is not on this machine`);
      return fetch(target, { ...rest, redirect: 'manual' });
    });
  };
}

/** Breaks only some requests: those whose path matches a pattern, or that a function accepts. */
export const at = (where, breakage) => (request, forward) => {
  const isMeant = where instanceof RegExp ? where.test(request.url.pathname) : where(request);
  return isMeant ? breakage(request, forward) : forward();
};

/** Several breakages at once. The first is nearest to the checker. */
export const together = (...breakages) =>
  breakages.reduceRight(
    (inner, outer) => (request, forward) =>
      outer(request, (changes) =>
        inner({ ...request, ...changes }, (more) => forward({ ...changes, ...more })),
      ),
  );

/** Answers in the publisher's place. An object is sent as JSON. */
export const answering =
  (status, body = '', headers = {}) =>
  () =>
    typeof body === 'string'
      ? new Response(body, { status, headers })
      : Response.json(body, { status, headers });

/** `change` gets the publisher's `{status, headers, text}` and the request, and returns the parts that differ. */
export const rewriting = (change) => async (request, forward) => {
  const response = await forward();
  const answer = {
    status: response.status,
    headers: new Headers(response.headers),
    text: await response.text(),
  };
  const { status, headers, text } = { ...answer, ...(await change(answer, request)) };
  return new Response(text || null, { status, headers });
};

export const replacing = (pattern, replacement) =>
  rewriting(({ text }) => ({ text: text.replace(pattern, replacement) }));

/** `edit` changes the parsed answer in place. */
export const editingJson = (edit) =>
  rewriting(({ text }, request) => {
    const json = JSON.parse(text);
    edit(json, request);
    return { text: JSON.stringify(json) };
  });

/** With null, the header is taken out. */
export const withHeader = (name, value) =>
  rewriting(({ headers }) => (value === null ? headers.delete(name) : headers.set(name, value)));

/** The result of one check. `options` are those of `runChecks`. */
export async function resultOf(check, options, breakage = intact) {
  const { results } = await runChecks({ ...options, only: [check], fetch: brokenFetch(breakage) });
  return results[0];
}

/** Each row's check must fail, for the reason that `says` matches. A row may have `options` of its own. */
export async function expectFailures(rows, options) {
  for (const { check, when, breakage, says, options: own } of rows) {
    const { status, message } = await resultOf(check, { ...options, ...own }, breakage);
    expect.soft({ status, message }, `${check}, when ${when}`).toEqual({
      status: 'fail',
      message: expect.stringMatching(says),
    });
  }
}
