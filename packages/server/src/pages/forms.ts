import { hashSecret } from '@open-membership/store';
import type { Request, RequestHandler, Response } from 'express';
import { HttpError, setRetryAfter, toHttpError } from '../http/errors.ts';
import { readBody } from '../http/input.ts';
import type { Services } from '../services.ts';
import { type Page, sendPage } from './layout.ts';

/** What a form's fields are called on the page. */
const FIELD_NAMES: Record<string, string> = {
  email: 'The address',
  name: 'The name',
  customer_email: 'Your address',
  gift_recipient_email: "The recipient's address",
  seats: 'The number of seats',
  gift_message: 'The message',
};

/** Reads a form that was sent from one of our own pages. */
export function readForm(services: Services): RequestHandler[] {
  const guard: RequestHandler = (request, _response, next) => {
    refuseCrossSite(services, request);
    next();
  };
  return [guard, ...readBody];
}

/** Our pages send no referrer, which makes their Origin `null`. So that proves nothing, and signed-in forms carry a token too. */
export function refuseCrossSite({ catalog }: Services, { headers }: Request): void {
  const { 'sec-fetch-site': site, origin = 'null' } = headers;
  const isOurs =
    site === undefined
      ? ['null', new URL(catalog.provider).origin].includes(origin)
      : site === 'same-origin' || site === 'none';
  if (!isOurs)
    throw new HttpError('cross_site_request', 'This form was sent from another site, so nothing was done.');
}

/** The token for a session's forms. A POST without it is refused here, so no route can forget to check. */
export function checkedFormToken({ method, body }: Request, sessionSecret: string): string {
  const formToken = hashSecret(`form ${sessionSecret}`);
  // By their hashes, so that the time taken tells nothing of the token.
  if (method === 'POST' && hashSecret(typed(body, 'form_token') ?? '') !== hashSecret(formToken)) {
    throw new HttpError(
      'cross_site_request',
      'This page was out of date, so nothing was done. Go back, reload it, and try again.',
    );
  }
  return formToken;
}

/** A field as it was typed, to be shown again. */
export function typed(fields: unknown, name: string): string | undefined {
  const value = (fields as Record<string, unknown> | undefined)?.[name];
  return typeof value === 'string' && value !== '' ? value : undefined;
}

/** If `work` fails, shows the form again with the reason, so that nothing typed is lost. */
export async function orAskAgain(
  services: Services,
  response: Response,
  formWith: (problem: string) => Page | Promise<Page>,
  work: () => Promise<void>,
): Promise<void> {
  try {
    await work();
  } catch (error) {
    const failure = toHttpError(error, services.log);
    setRetryAfter(response, failure);
    sendPage(services, response.status(failure.status), await formWith(inPlainWords(failure)));
  }
}

export function inPlainWords({ message }: HttpError): string {
  const plain = message.replace(/(^|; )(\w+):/g, (whole, before: string, field: string) =>
    Object.hasOwn(FIELD_NAMES, field) ? `${before && '. '}${FIELD_NAMES[field]}` : whole,
  );
  return plain.endsWith('.') ? plain : `${plain}.`;
}
