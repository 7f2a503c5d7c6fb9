import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { Html, html } from '@open-membership/core';
import { Router } from 'express';
import PostalMime from 'postal-mime';
import { SMTPServer } from 'smtp-server';
import { sendPage } from './page.ts';
import type { State } from './state.ts';

export interface ReceivedMail {
  to: string;
  from: string;
  subject: string;
  text: string;
  html?: string;
  message_id?: string;
}

export interface Inbox {
  routes: Router;
  smtpUrl: string;
  close(): Promise<void>;
}

/** A mail server that delivers nothing, and shows what it was given at /mail. */
export async function startInbox(host: string, state: State): Promise<Inbox> {
  const { messages } = state.section('mail', () => ({ messages: [] as ReceivedMail[] }));
  const server = new SMTPServer({
    authOptional: true,
    disabledCommands: ['STARTTLS'],
    disableReverseLookup: true,
    closeTimeout: 50,
    onData(stream, { envelope }, done) {
      const store = async (): Promise<void> => {
        const {
          subject = '',
          text = '',
          html: markup,
          messageId,
        } = await PostalMime.parse(await buffer(stream));
        const from = envelope.mailFrom ? envelope.mailFrom.address : '';
        for (const { address } of envelope.rcptTo)
          messages.push({ to: address, from, subject, text, html: markup, message_id: messageId });
        state.save();
      };
      store().then(() => done(), done);
    },
  });
  // A sender that hangs up is no reason to end the process.
  server.on('error', () => {});
  await new Promise<void>((listening) => server.listen(0, host, listening));
  const routes = Router().get('/mail', (request, response) => {
    const shown = messages.filter(({ to }) => to === (request.query.to ?? to));
    if (request.accepts(['json', 'html']) === 'html') sendPage(response, 'Inbox', inboxPage(shown));
    else response.json(shown);
  });
  return {
    routes,
    smtpUrl: `smtp://${host}:${(server.server.address() as AddressInfo).port}`,
    close: () => new Promise((closed) => server.close(() => closed())),
  };
}

function inboxPage(messages: ReceivedMail[]): Html {
  if (messages.length === 0) return html`<p>No mail has been sent yet.</p>`;
  return html`${messages
    .toReversed()
    .map(
      ({ to, subject, text }) => html`<h2>${subject}</h2><p>To ${to}</p>${text.split('\n\n').map(paragraph)}`,
    )}`;
}

function paragraph(text: string): Html {
  const pieces = text.split(/(http:\/\/127\.0\.0\.1:\S+|\n)/).map((piece, index) => {
    if (piece === '\n') return new Html('<br>');
    return index % 2 === 1 ? html`<a href="${piece}">${piece}</a>` : piece;
  });
  return html`<p>${pieces}</p>`;
}
