import { Failed, Skipped } from '../check.ts';
import type { Context } from '../context.ts';
import { type JsonObject, parseJson, textAt } from '../json.ts';
import { isOnThisMachine } from './publisher.ts';

const LARGEST_INBOX = 50 * 1024 * 1024;

export type Control = 'pay' | 'decline' | 'renew' | 'cancel' | 'refund' | 'dispute' | 'win';

export interface Playing {
  webhooks?: 'drop' | 'reverse' | 'twice';
  json?: JsonObject;
}

export interface Mail {
  to: string;
  text: string;
}

/** A sandbox is on this machine and has an inbox. No control is sent before this has held. */
export async function requireSandbox(context: Context, checkoutUrl: URL): Promise<void> {
  if (!isOnThisMachine(checkoutUrl) || !(await inboxAt(context, checkoutUrl.origin)))
    throw new Skipped(
      `The checkout leads to ${checkoutUrl.origin}, which is no sandbox, so nothing was paid.`,
    );
}

/** Undefined where there is none. */
export async function inboxAt({ http }: Context, origin: string): Promise<Mail[] | undefined> {
  const reply = await http.send(`${origin}/mail`, {
    headers: { accept: 'application/json' },
    follow: false,
    limit: LARGEST_INBOX,
    isPaid: true,
  });
  const mails = reply.ok ? parseJson(reply.text) : undefined;
  if (!Array.isArray(mails)) return undefined;
  return mails.map((mail) => ({ to: textAt(mail, 'to') ?? '', text: textAt(mail, 'text') ?? '' }));
}

/** It returns once the sandbox has sent the event's webhooks. */
export async function play(
  { http }: Context,
  { url: checkoutUrl }: { url: URL },
  control: Control,
  { webhooks, json = {} }: Playing = {},
): Promise<void> {
  const url = new URL(`${checkoutUrl.origin}${checkoutUrl.pathname.replace(/\/$/, '')}/${control}`);
  if (webhooks) url.searchParams.set('webhooks', webhooks);
  const reply = await http.send(url, { json, headers: { accept: 'application/json' } });
  if (reply.ok) return;
  if (reply.status === 404 && control === 'pay') throw new Failed('The sandbox does not know the checkout.');
  const reason = textAt(reply.json, 'error_description') ?? `It answers ${reply.status}.`;
  throw new Skipped(`The sandbox cannot play "${control}" for this purchase. ${reason}`);
}
