import { realpathSync } from 'node:fs';
import { Transform } from 'node:stream';
import type { MergedConfig } from './eleventy-api.ts';

/**
 * Makes `addPassthroughCopy` write an empty file in place of a withheld one, so that not even a build
 * that fails halfway leaves it. A filter cannot do this: for a glob it is not told the file's name.
 */
export function emptyWithheldCopies(
  { passthroughCopies }: MergedConfig,
  isWithheld: (realPath: string) => boolean,
): void {
  for (const copy of Object.values(passthroughCopies)) {
    const { transform } = copy.copyOptions;
    copy.copyOptions = {
      ...copy.copyOptions,
      transform: (source, ...rest) =>
        isWithheld(realpathSync(source))
          ? new Transform({ transform: (_chunk, _encoding, done) => done() })
          : transform?.(source, ...rest),
    };
  }
}
