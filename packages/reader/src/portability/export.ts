import { generateKeyPairSync, type JsonWebKey } from 'node:crypto';
import manifest from '../../../../package.json' with { type: 'json' };
import { tokensOf } from '../access/holdings.ts';
import type { ReaderContext } from '../context.ts';
import { ReaderError } from '../public/error.ts';
import type { ExportOptions, ExportSummary } from '../public/portability.ts';
import { hostOf } from '../publisher/origins.ts';
import { checkDestination, writeExport } from './file/disk.ts';
import { type Author, writeDocument } from './file/document.ts';
import { encrypt, passphraseFrom } from './file/envelope.ts';
import { needForEncryption } from './file/plain.ts';
import { linkageWarnings, refuseSharedIdentifiers, withoutPrivateFields } from './privacy.ts';
import { entryOf, forget, listsOf, type Portable } from './records.ts';
import { refreshed } from './refresh.ts';
import { select } from './selection.ts';

const PLAIN_WARNING =
  'The file is not encrypted. It is a list of your private feed URLs, and whoever has it reads as you.';

/** Portability §10. Tokens are renewed last, since that ends those in any earlier export. */
export async function exportMemberships(
  context: ReaderContext,
  path: string,
  { passphrase, exclude = [], sign = false, overwrite = false, move = false, confirm }: ExportOptions = {},
): Promise<ExportSummary> {
  const encryption = encryptionFor(path);
  const isPlain = encryption === 'none';
  await checkDestination(path, overwrite);
  const { portables, warnings } = select(await context.file.read(), exclude, isPlain);
  requireSome(portables, warnings);
  refuseSharedIdentifiers(portables);
  if (isPlain) requirePlain(portables, confirm);
  warnings.push(...linkageWarnings(portables), ...(move ? [] : rotationWarnings(portables)));
  if (isPlain) warnings.push(PLAIN_WARNING);
  if (confirm && !(await confirm({ encryption, entries: portables.map(entryOf), warnings: [...warnings] })))
    throw new ReaderError('refused', 'Stopped. Nothing was written.');
  const secret = isPlain ? '' : await passphraseFrom(passphrase);

  const leaving: Portable[] = [];
  for (const portable of portables)
    leaving.push(...[(await refreshed(context, portable, warnings)) ?? []].flat());
  requireSome(leaving, warnings);
  // Another reader's own fields may hold a secret, or be about what is excluded.
  const extensions =
    isPlain || exclude.length > 0 ? {} : ((await context.file.read()).export_extensions ?? {});
  const contents = withoutPrivateFields({ ...listsOf(leaving), extensions });
  const text = writeDocument(contents, await authorOf(context, sign), context.now());
  await writeExport(path, isPlain ? Buffer.from(text) : await encrypt(text, encryption, secret), {
    overwrite,
    isPlain,
  });
  if (move) await context.file.update((state) => forget(state, leaving));
  return { encryption, entries: leaving.map(entryOf), warnings };
}

function encryptionFor(path: string): ExportSummary['encryption'] {
  if (/\.age$/i.test(path)) return 'age';
  if (/\.jwe$/i.test(path)) return 'jwe';
  if (/\.ommem$/i.test(path)) return 'none';
  throw new ReaderError(
    'invalid_input',
    `${path} must end in .ommem.age, .ommem.jwe, or .ommem for no encryption.`,
  );
}

function requireSome(portables: Portable[], warnings: string[]): void {
  if (portables.length === 0)
    throw new ReaderError('not_found', ['There is no membership to export.', ...warnings].join(' '));
}

/** Portability §9.3 */
function requirePlain(portables: Portable[], confirm: ExportOptions['confirm']): void {
  for (const portable of portables) {
    const secret = needForEncryption(listsOf([portable]));
    if (secret === undefined) continue;
    throw new ReaderError(
      'refused',
      `Only url-token memberships may be plain, and for ${entryOf(portable).publisher} the file would hold ${secret}. Write an .ommem.age file, or exclude it.`,
    );
  }
  if (!confirm)
    throw new ReaderError(
      'invalid_input',
      'A plain export needs confirm, so that the subscriber agrees to it.',
    );
}

function rotationWarnings(portables: Portable[]): string[] {
  const hosts = portables
    .filter(({ kind, record }) => kind !== 'gift' && tokensOf(record)?.refresh_token !== undefined)
    .map((portable) => hostOf(entryOf(portable).publisher));
  if (hosts.length === 0) return [];
  return [
    `The sign-in at ${hosts.join(', ')} serves one reader at a time. If this one goes on using it, both can be signed out. A move forgets it here.`,
  ];
}

function authorOf(context: ReaderContext, sign: boolean): Promise<Author> {
  const newKey = (): JsonWebKey => generateKeyPairSync('ed25519').privateKey.export({ format: 'jwk' });
  return context.file.update((state) => {
    if (sign) state.export_key ??= newKey() as Record<string, string>;
    const signingKey = sign ? state.export_key : undefined;
    return { version: manifest.version, instanceId: state.instance_id, localId: state.local_id, signingKey };
  });
}
