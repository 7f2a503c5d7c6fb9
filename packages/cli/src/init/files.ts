import { access, constants, lstat, mkdir, open, rm, rmdir } from 'node:fs/promises';
import { dirname } from 'node:path';
import { createKeyring, readKeyring } from '@open-membership/credentials';
import { UsageError } from '../failures.ts';

/** Also true of a link that leads nowhere. */
function exists(path: string): Promise<boolean> {
  return lstat(path).then(Boolean, () => false);
}

export async function refuseToOverwrite(files: string[]): Promise<void> {
  for (const file of files) {
    if (await exists(file))
      throw new UsageError(
        `${file} exists, and init overwrites nothing. Edit it, move it away, or use another folder.`,
      );
  }
}

/** Makes files and folders that do not exist yet, and can take back all that it made. */
export class NewFiles {
  readonly #undoSteps: (() => Promise<void>)[] = [];

  /** True if it had to be made. */
  async folder(path: string, mode?: number): Promise<boolean> {
    if (await exists(path)) return false;
    await this.folder(dirname(path));
    await mkdir(path, { mode });
    this.#undoSteps.push(() => rmdir(path));
    return true;
  }

  async writableFolder(path: string): Promise<void> {
    await this.folder(path);
    await access(path, constants.W_OK).catch(() => {
      throw new Error(`This user may not write in ${path}.`);
    });
  }

  async file(path: string, text: string, mode?: number): Promise<void> {
    const file = await open(path, 'wx', mode);
    this.#undoSteps.push(() => rm(path));
    try {
      await file.writeFile(text);
      await file.sync();
    } finally {
      await file.close();
    }
  }

  /** Keys that are there stay, since members' feed URLs may rest on them. True if they are new. */
  async keys(path: string): Promise<boolean> {
    if (await readKeyring(path)) return false;
    await this.folder(dirname(path), 0o700);
    await createKeyring(path);
    this.#undoSteps.push(() => rm(path));
    return true;
  }

  /** One step that fails stops no other, and must not hide why we are undoing. */
  async undo(): Promise<void> {
    for (const step of this.#undoSteps.splice(0).reverse()) await step().catch(() => {});
  }
}
