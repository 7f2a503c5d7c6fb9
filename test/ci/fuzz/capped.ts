import { pipeline, Readable } from 'node:stream';
import { ROOT } from '../../support/command.ts';

/** The environment of a command that dies if it takes more memory than this, in MB. */
export function capped({ heap = 100, resident = heap + 150 } = {}) {
  const watch = JSON.stringify(`${ROOT}test/ci/fuzz/memory-cap.cjs`);
  return {
    NODE_OPTIONS: `--max-old-space-size=${heap} --require ${watch}`,
    MOST_RESIDENT_MB: String(resident),
  };
}

/** Whoever waits for the end of this waits for ever. */
export function pourInto(destination, start, repeated = ' ') {
  const chunk = Buffer.from(repeated.repeat(Math.ceil(65_536 / repeated.length)));
  function* endless() {
    yield Buffer.from(start);
    for (;;) yield chunk;
  }
  pipeline(Readable.from(endless()), ...[destination].flat(), () => {});
}
