import type { ExportSummary, ImportPreview, PortableEntry, ProposedEntry } from '@open-membership/reader';
import { UsageError } from '../failures.ts';
import { harmless, print, table, tell } from '../print.ts';
import { type ReaderFlags, readerFor } from './open.ts';
import { existingPassphrase, newPassphrase, type PassphraseFlags } from './passphrase.ts';

interface Flags extends ReaderFlags, PassphraseFlags {
  yes?: boolean;
}
type ExportFlags = Flags & { exclude?: string[]; move?: boolean; sign?: boolean; overwrite?: boolean };
type ImportFlags = Flags & { replace?: boolean };

const QUESTIONS: Record<ProposedEntry['action'], string> = {
  add: 'Add it?',
  replace: "The file's is newer than yours. Replace yours?",
  merge: "Keep yours, and add the file's receipts and entitlements?",
};

export async function exportFile(path: string, flags: ExportFlags): Promise<void> {
  const { exclude, move, sign, overwrite } = flags;
  let shown: string[] = [];
  const summary = await readerFor(flags).exportMemberships(path, {
    exclude,
    move,
    sign,
    overwrite,
    passphrase: () => newPassphrase(flags),
    confirm(preview) {
      shown = preview.warnings;
      return confirmExport(path, preview, flags);
    },
  });
  for (const warning of summary.warnings) if (!shown.includes(warning)) tell(warning);
  print(flags, { path, ...summary }, [
    `Wrote ${path}.${move ? ' This reader has forgotten what is in it.' : ''}`,
  ]);
}

export async function importFile(path: string, flags: ImportFlags): Promise<void> {
  if (/\.portcast\.json$/i.test(path)) return (await import('./listening.ts')).importFile(path, flags);
  let shown: string[] = [];
  const report = await readerFor(flags).importMemberships(path, {
    passphrase: () => existingPassphrase(flags),
    choose(preview) {
      shown = preview.warnings;
      return chooseEntries(preview, flags);
    },
  });
  for (const warning of report.warnings) if (!shown.includes(warning)) tell(warning);
  const { results } = report;
  const rows = results.map((result) => [result.status, nameOf(result), result.message ?? '']);
  print(flags, report, rows.length > 0 ? table(rows) : ['The file holds no membership.']);
  if (!report.ok) throw new Error('Not everything was imported.');
  if (results.some(({ status }) => status === 'skipped')) {
    if (!isAsking(flags) && !flags.replace)
      tell('Add --replace to let the file change memberships that you have.');
  } else tell(`This reader keeps no copy of ${path}. Delete it, since it holds your secrets.`);
}

async function confirmExport(path: string, preview: ExportSummary, flags: Flags): Promise<boolean> {
  const lines = [
    `${path} will hold:`,
    ...preview.entries.map((entry) => `  ${nameOf(entry)}`),
    ...preview.warnings,
  ];
  for (const line of lines) tell(line);
  if (isAsking(flags)) return ask('Write it?', preview.encryption !== 'none');
  if (flags.yes || preview.encryption !== 'none') return true;
  throw new UsageError('There is no terminal to ask in. Add --yes to write this file without encryption.');
}

async function chooseEntries(preview: ImportPreview, flags: ImportFlags): Promise<ProposedEntry[]> {
  const { reader = 'another reader', displayName, exportedAt, entries, warnings } = preview;
  tell(`Exported by ${reader}${displayName ? ` for ${displayName}` : ''} at ${exportedAt}.`);
  for (const line of [...entries.map((entry) => `  ${entry.action}: ${nameOf(entry)}`), ...warnings])
    tell(line);
  const chosen: ProposedEntry[] = [];
  for (const entry of entries) {
    const isNew = entry.action === 'add';
    const isAgreed =
      (!isNew && flags.replace) ||
      (isAsking(flags) ? await ask(`${nameOf(entry)}. ${QUESTIONS[entry.action]}`, isNew) : isNew);
    if (isAgreed) chosen.push(entry);
  }
  return chosen;
}

function isAsking({ yes }: Flags): boolean {
  return process.stdin.isTTY && !yes;
}

async function ask(question: string, initialValue: boolean): Promise<boolean> {
  const { confirm } = await import('@clack/prompts');
  const answer = await confirm({ message: harmless(question), initialValue, output: process.stderr });
  if (typeof answer !== 'boolean') throw new Error('Stopped. Nothing was changed.');
  return answer;
}

function nameOf({ kind, publisher, method, audience }: PortableEntry): string {
  if (kind === 'membership') return method ? `${publisher} (${method})` : publisher;
  return `${publisher} (${kind}${audience ? ` for ${audience.join(', ')}` : ''})`;
}
