import type { Publication } from '@open-membership/core';
import type { Letter, Unaddressed } from '@open-membership/mail';
import { LINK_MINUTES } from '../links.ts';

const SMALL_PRINT = `The link works once, for ${LINK_MINUTES} minutes. If you did not ask for it, ignore this mail: nothing happens unless you use it.`;

export function signInLetter({ name }: Publication, url: string): Unaddressed {
  return {
    subject: `Sign in to ${name}`,
    blocks: ['Here is the link to your account.', { button: 'Sign in', url }, SMALL_PRINT],
  };
}

export function dashboardLetter({ name }: Publication, url: string): Unaddressed {
  return {
    subject: `Open the dashboard of ${name}`,
    blocks: [
      'Whoever has this link can manage your members.',
      { button: 'Open the dashboard', url },
      SMALL_PRINT,
    ],
  };
}

export function joinLetter({ name }: Publication, url: string): Unaddressed {
  return {
    subject: `Confirm that you want to join ${name}`,
    blocks: ['One more step, and you are a member.', { button: 'Join', url }, SMALL_PRINT],
  };
}

export function newAddressLetter({ name }: Publication, url: string): Unaddressed {
  return {
    subject: `Confirm your new address for ${name}`,
    blocks: [
      'To move your account to this address, open the link in the browser in which you are signed in.',
      { button: 'Use this address', url },
      SMALL_PRINT,
    ],
  };
}

/** It does not name the new address: the old one may be an employer's or a former partner's. */
export function addressChangedLetter({ name }: Publication, to: string): Letter {
  return {
    to,
    subject: `Your address for ${name} was changed`,
    blocks: ['Your account has moved to another email address. If that was not you, reply to this mail.'],
  };
}
