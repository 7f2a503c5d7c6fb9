import { messageOf, SECOND } from '@open-membership/core';
import { LastingFailure } from '@open-membership/store';
import type { NodemailerError, Transporter } from 'nodemailer';
import { htmlOf, type Letter, type Letterhead, textOf } from './letter.ts';

export interface MailSettings {
  /** smtp://user:password@host:587 or smtps://… */
  smtpUrl: string;
  from: { name: string; address: string };
  replyTo?: string;
  letterhead: Letterhead;
}

const LOOPBACK = /^(127(\.\d+){3}|localhost|::1)$/;

/** `id` becomes the Message-ID, by which a mailbox drops the second copy after a retry. */
export async function sendBySmtp(settings: MailSettings, id: string, letter: Letter): Promise<void> {
  const transport = await transportFor(settings.smtpUrl);
  try {
    await transport.sendMail({
      messageId: `<${id}@${settings.from.address.split('@').at(-1)}>`,
      from: settings.from,
      replyTo: settings.replyTo,
      // As an object, so that a comma in it cannot name a second recipient.
      to: { name: '', address: letter.to },
      subject: letter.subject,
      text: textOf(letter, settings.letterhead),
      html: htmlOf(letter, settings.letterhead),
      headers: { 'Auto-Submitted': 'auto-generated' },
    });
  } catch (error) {
    const { command, responseCode = 0 } = error as NodemailerError;
    // This goes to the log, and mail servers quote the recipient.
    const message = `The mail was not sent: ${messageOf(error).replace(/\S+@\S+/g, '[address]')}`;
    throw command === 'RCPT TO' && responseCode >= 500 ? new LastingFailure(message) : new Error(message);
  }
}

/** Connects and signs in as sending would, and sends nothing. */
export async function trySmtp({ smtpUrl }: MailSettings): Promise<void> {
  await (await transportFor(smtpUrl)).verify();
}

async function transportFor(smtpUrl: string): Promise<Transporter> {
  const { createTransport } = await import('nodemailer');
  const url = new URL(smtpUrl);
  const host = url.hostname.replace(/^\[|\]$/g, '');
  const secure = url.protocol === 'smtps:';
  return createTransport({
    host,
    port: Number(url.port || (secure ? 465 : 587)),
    secure,
    // Mail holds sign-in links and feed URLs, so it leaves this machine encrypted or not at all.
    requireTLS: !LOOPBACK.test(host),
    ignoreTLS: LOOPBACK.test(host),
    auth: url.username
      ? { user: decodeURIComponent(url.username), pass: decodeURIComponent(url.password) }
      : undefined,
    connectionTimeout: 15 * SECOND,
    greetingTimeout: 15 * SECOND,
    socketTimeout: 30 * SECOND,
  });
}
