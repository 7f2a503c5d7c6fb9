import { type FSWatcher, watch } from 'node:fs';
import { dirname, join } from 'node:path';

/** Says at once that a file was touched, where the system tells us. Network drives and some containers do not. */
export class FolderAlarm {
  readonly #watchers = new Map<string, FSWatcher>();
  readonly #onTouch: (path: string) => void;
  #paths = new Set<string>();

  constructor(onTouch: (path: string) => void) {
    this.#onTouch = onTouch;
  }

  /** These files, and no others. */
  guard(paths: string[]): void {
    this.#paths = new Set(paths);
    const folders = new Set(paths.map((path) => dirname(path)));
    for (const folder of this.#watchers.keys()) if (!folders.has(folder)) this.#release(folder);
    for (const folder of folders) if (!this.#watchers.has(folder)) this.#watch(folder);
  }

  #watch(folder: string): void {
    try {
      const watcher = watch(folder, { persistent: false }, (_event, name) => {
        const path = join(folder, name ?? '');
        if (this.#paths.has(path)) this.#onTouch(path);
      });
      this.#watchers.set(
        folder,
        watcher.on('error', () => this.#release(folder)),
      );
    } catch {
      // The system has no watches left. Whoever guards files also looks at them from time to time.
    }
  }

  #release(folder: string): void {
    this.#watchers.get(folder)?.close();
    this.#watchers.delete(folder);
  }
}
