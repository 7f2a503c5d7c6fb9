import type { Log } from './log.ts';

/** Longer text is cut, so that nobody can fill the log or keep the patterns busy. */
const LONGEST_MESSAGE = 8000;

const SECRETS: [pattern: RegExp, replacement: string][] = [
  // A URL's user and password, which may itself hold an @.
  [/(:\/\/)[^\s/]*@/g, '$1[credentials]@'],
  // Values in a query, but for a small number such as that of a post.
  [/([?&][\w.%[\]-]{1,64}=)(?!\d{1,9}(?![^\s&"'<>),.:]))[^\s&"'<>]*[^\s&"'<>),.:]/g, '$1[hidden]'],
  // A top-level domain starts with a letter, which spares express@5.1.0 in a stack.
  [
    /(?:"[^"\n]{1,64}"|[^\s@"<>()[\]\\,;:]{1,64})(?:@|%40)(?:[\p{L}\p{M}\p{N}-]{1,63}\.)+\p{L}[\p{L}\p{M}\p{N}-]+/gu,
    '[address]',
  ],
  [/\b(Bearer|Basic|DPoP) [\w.~+/=-]{16,}/g, '$1 [token]'],
  [/\beyJ[\w-]+\.[\w-]+\.[\w-]*/g, '[token]'],
  // What the sealer made, such as the ticket in a stream's URL.
  [/\b\d{1,6}\.[\w-]{40,}/g, '[token]'],
  // Feed tokens, sessions, links, gift codes, preimages and Ghost's keys.
  [/[0-9a-f]{40,}/gi, '[token]'],
  // The keys of Stripe, of signed webhooks, and of Mollie.
  [/\b(?:[sr]k_(?:live|test)|whsec)_[\w*+/=]+|\b(?:live|test|access)_[A-Za-z0-9]{30,}/g, '[key]'],
];

/** Takes out mail addresses, tokens and passwords. It is a last guard for what other programs' errors quote. */
export function redact(message: string): string {
  const kept =
    message.length > LONGEST_MESSAGE
      ? `${message.slice(0, message.lastIndexOf(' ', LONGEST_MESSAGE) + 1)}[cut]`
      : message;
  return SECRETS.reduce((text, [pattern, replacement]) => text.replace(pattern, replacement), kept);
}

export function redacting(log: Log): Log {
  return {
    info: (message) => log.info(redact(message)),
    warn: (message) => log.warn(redact(message)),
    error: (message) => log.error(redact(message)),
  };
}
