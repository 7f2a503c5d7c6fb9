import { endSession, type OpenedSession, type Visitor, visitorOf } from '@open-membership/accounts';
import type { Request, Response } from 'express';
import { checkedFormToken } from '../pages/forms.ts';
import type { Services } from '../services.ts';
import { clearCookie, readCookie, setCookie } from './cookies.ts';

export interface Browser extends Visitor {
  /** Its forms carry this. Another site can make a browser send its cookie, but cannot read the token. */
  formToken: string;
}

/** Whom the request's cookie stands for. */
export function browserOf(services: Services, request: Request): Promise<Browser | undefined> {
  return recognise(services, request, () => true);
}

/** Only someone who has proved their address. Anyone else is a stranger here, whose forms carry no token. */
export function signedIn(services: Services, request: Request): Promise<Browser | undefined> {
  return recognise(services, request, ({ signedInAt }) => signedInAt !== undefined);
}

async function recognise(
  services: Services,
  request: Request,
  counts: (visitor: Visitor) => boolean,
): Promise<Browser | undefined> {
  const secret = readCookie(services, request, 'session');
  const visitor = secret === undefined ? undefined : await visitorOf(services.store, secret);
  if (secret === undefined || !visitor || !counts(visitor)) return undefined;
  return { ...visitor, formToken: checkedFormToken(request, secret) };
}

/** Ends the browser's session, and gives it `next` if there is one. */
export async function replaceSession(
  services: Services,
  request: Request,
  response: Response,
  next?: OpenedSession,
): Promise<void> {
  const former = readCookie(services, request, 'session');
  if (former !== undefined) await endSession(services.store, former);
  if (next) setCookie(services, response, 'session', next.secret, next.expiresAt);
  else clearCookie(services, response, 'session');
}
