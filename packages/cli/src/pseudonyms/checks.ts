import type { Problem } from '../config/problems.ts';
import type { Config } from '../config/schema.ts';
import { authMethodsOf } from './config.ts';

const OR_RELAX = 'or set privacy_mode to pseudonymous';

/** 0.4 §4.3: a posture must not be declared where it is not honoured. */
export function* checkPrivacyMode(config: Config): Generator<Problem> {
  const { privacy_mode, sharing } = config;
  if (privacy_mode === 'standard') return;
  if (!authMethodsOf(config).includes('vc-presentation'))
    yield {
      path: ['auth_methods'],
      message: `needs vc-presentation, since privacy_mode is ${privacy_mode}. Add it.`,
    };
  if (config.portcast)
    yield {
      path: ['portcast'],
      message: `keeps what a named member listens to, but privacy_mode is ${privacy_mode}. Remove one of them.`,
    };
  if (privacy_mode === 'pseudonymous-required') yield* checkRequired(config);
  else if (sharing && sharing.detection !== 'dpop-key')
    yield {
      path: ['sharing', 'detection'],
      message: 'must be dpop-key, since privacy_mode is pseudonymous. Set it, and add dpop to auth_methods.',
    };
}

function* checkRequired(config: Config): Generator<Problem> {
  const { sharing, source, sources = [], credentials, bundled_from } = config;
  const identifying = authMethodsOf(config).filter((method) => method !== 'vc-presentation');
  if (identifying.length > 0)
    yield {
      path: ['auth_methods'],
      message: `has ${identifying.join(' and ')}, which would identify readers. Remove auth_methods, ${OR_RELAX}.`,
    };
  if (sharing)
    yield {
      path: ['sharing'],
      message: `counts a member's devices, but no reader is known as a member. Remove it, ${OR_RELAX}.`,
    };
  for (const [path, each] of [[['source'], source] as const, ...listed(['sources'], sources)])
    if (each?.type === 'ghost')
      yield {
        path: [...path, 'type'],
        message: `is ghost, where members sign in to read on the site. Use another source, ${OR_RELAX}.`,
      };
  yield* checkSelling(config);
  const issuers = [
    ...listed(['credentials', 'accept'], credentials.accept),
    ...listed(['bundled_from'], bundled_from),
  ];
  for (const [path, { did, jwks_uri }] of issuers)
    if (jwks_uri !== undefined && did === undefined)
      yield {
        path: [...path, 'jwks_uri'],
        message: 'cannot stand alone: the key for pseudonyms is in a DID document. Remove it, or add "did".',
      };
}

/** What is sold or given here must be readable, and only our own credentials make it so. */
function* checkSelling({ offers, payments, tiers, credentials, mail }: Config): Generator<Problem> {
  const hasOwnMembers =
    offers.some(({ checkout }) => checkout.stripe || checkout.mollie) ||
    payments.custom !== undefined ||
    tiers.some(({ free }) => free);
  if (!hasOwnMembers) return;
  if (!credentials.issue)
    yield {
      path: ['credentials', 'issue'],
      message:
        'is false, so your own members could not read. Remove it, or remove your offers, own shop and free tiers.',
    };
  else if (!mail)
    yield {
      path: ['mail'],
      message:
        'is missing. With no feed URL to give, a member must be able to sign in from their app. Add it.',
    };
}

function listed<Entry>(path: string[], entries: Entry[]): [PropertyKey[], Entry][] {
  return entries.map((entry, index) => [[...path, index], entry]);
}
