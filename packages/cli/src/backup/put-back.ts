import {
  chownSync,
  existsSync,
  linkSync,
  mkdirSync,
  mkdtempSync,
  realpathSync,
  renameSync,
  statSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { descendsFrom, flushFolder, readKeyring } from '@open-membership/credentials';
import { SIDE_FILES, whileUnused } from '@open-membership/store/sqlite-files';
import { writeNew } from './archive.ts';
import { inScratchFolder, type Staged, timestamp } from './stage.ts';

export interface Outcome {
  /** The folders that hold what was there before. */
  setAside: string[];
  hasKeptKeys: boolean;
}

/** Where a file really is, or will be, with its folder made. A link to another disk stays a link. */
export function placeOf(file: string): string {
  if (existsSync(file)) return realpathSync(file);
  mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
  return join(realpathSync(dirname(file)), basename(file));
}

/** Nothing is deleted, and no file that was there is missing at any instant, so no server would create a new one. */
export async function putBack(staged: Staged, database: string, keyFile: string): Promise<Outcome> {
  const present = await readKeyring(keyFile).catch(() => undefined);
  // Going back to the backup's keys would undo rotations, and trust retired keys again.
  const hasKeptKeys = present !== undefined && descendsFrom(present, staged.keyring);
  const aside = new Aside();
  const install = (keyDraft?: string): void =>
    whileUnused(database, () => {
      if (keyDraft) replace(keyFile, keyDraft, aside);
      replace(database, staged.database, aside, SIDE_FILES);
    });
  if (hasKeptKeys) {
    install();
  } else {
    await inScratchFolder(dirname(keyFile), async (scratch) => {
      const keyDraft = join(scratch, 'keys.json');
      await writeNew(keyDraft, staged.label.keys);
      install(keyDraft);
    });
    await flushFolder(dirname(keyFile));
  }
  for (const folder of [...aside.folders.values(), dirname(database)]) await flushFolder(folder);
  return { setAside: [...aside.folders.values()], hasKeptKeys };
}

function replace(file: string, draft: string, aside: Aside, suffixes: string[] = []): void {
  if (process.getuid?.() === 0) {
    // Under sudo, the server would otherwise lose the right to read it.
    const { uid, gid } = statSync(existsSync(file) ? file : dirname(file));
    chownSync(draft, uid, gid);
  }
  if (existsSync(file)) linkSync(file, aside.placeFor(file));
  for (const side of suffixes.map((suffix) => file + suffix)) {
    if (existsSync(side)) renameSync(side, aside.placeFor(side));
  }
  renameSync(draft, file);
}

/** A new folder beside each file that is set aside. Names are kept, so that SQLite still finds a database's log. */
class Aside {
  readonly folders = new Map<string, string>();

  placeFor(file: string): string {
    const parent = dirname(file);
    const folder =
      this.folders.get(parent) ?? mkdtempSync(join(parent, `before-restore-${timestamp(new Date())}-`));
    this.folders.set(parent, folder);
    return join(folder, basename(file));
  }
}
