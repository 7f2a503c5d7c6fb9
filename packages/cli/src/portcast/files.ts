import {
  mergePortcast,
  type PortcastDocument,
  PortcastError,
  type Problem,
  type Removal,
  readOpml,
  readPortcast,
  warningsAbout,
  withoutCredentials,
  writeOpml,
  writePortcast,
} from '@open-membership/portcast';
import { UsageError } from '../failures.ts';
import { VERSION } from '../package-files.ts';
import { print, tell } from '../print.ts';
import { nameOf, parseInput, readInput, refusalOf } from './input.ts';

const MOST_NOTES = 20;

const REMOVALS: Record<Removal['left'], string> = {
  'public-url': 'a secret was taken out of this URL',
  digest: 'a private URL or token was replaced by its digest',
  nothing: 'a credential was taken out',
};

export async function validate(file: string, options: { json?: boolean }): Promise<void> {
  let document: PortcastDocument;
  try {
    document = readPortcast(await readInput(file));
  } catch (error) {
    if (!(error instanceof PortcastError)) throw error;
    if (options.json) print(options, { valid: false, problems: error.problems, warnings: [] }, []);
    throw refusalOf(file, error);
  }
  const warnings = warningsAbout(document);
  withoutCredentials(document, {
    onRemoved: ({ path }) =>
      warnings.push({ path, message: 'holds a credential, so do not share this file' }),
  });
  tellProblems(file, warnings);
  const { subscriptions, episodes, queue = [], bookmarks = [] } = document;
  const counts = {
    subscriptions: subscriptions.length,
    episodes: episodes.length,
    queue: queue.length,
    bookmarks: bookmarks.length,
  };
  const summary = Object.entries(counts).map(([section, count]) => `${section}: ${count}`);
  print(options, { valid: true, problems: [], warnings, counts }, [
    `${nameOf(file)} is valid (${summary.join(', ')}).`,
  ]);
}

export async function merge(files: string[]): Promise<void> {
  if (files.indexOf('-') !== files.lastIndexOf('-'))
    throw new UsageError('Standard input can be read only once.');
  const documents: PortcastDocument[] = [];
  for (const file of files) documents.push(cleaned(file, await parseInput(file, readPortcast)));
  process.stdout.write(writePortcast(mergePortcast(documents)));
}

export async function fromOpml(file: string): Promise<void> {
  const generator = { name: 'open-membership', version: VERSION };
  const document = await parseInput(file, (bytes) =>
    readOpml(bytes, { generator, onWarning: (message) => tellAbout(file, message) }),
  );
  process.stdout.write(writePortcast(cleaned(file, document)));
}

export async function toOpml(file: string): Promise<void> {
  const document = await parseInput(file, readPortcast);
  const shows = cleaned(file, { subscriptions: document.subscriptions });
  process.stdout.write(
    writeOpml({ ...document, ...shows }, { onWarning: (message) => tellAbout(file, message) }),
  );
}

/** Writing would remove the credentials too, but could not say where in which file they were. */
export function cleaned<Document extends Partial<PortcastDocument>>(
  file: string,
  document: Document,
): Document {
  const removals: Problem[] = [];
  const clean = withoutCredentials(document, {
    onRemoved: ({ path, left }) => removals.push({ path, message: REMOVALS[left] }),
  });
  tellProblems(file, removals);
  return clean;
}

function tellProblems(file: string, problems: Problem[]): void {
  for (const { path, message } of problems.slice(0, MOST_NOTES)) tellAbout(file, `${path}: ${message}`);
  if (problems.length > MOST_NOTES) tellAbout(file, `and ${problems.length - MOST_NOTES} more`);
}

function tellAbout(file: string, message: string): void {
  tell(`${nameOf(file)}: ${message}`);
}
