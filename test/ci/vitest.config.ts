import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

// Ghost 5 cannot be pointed at the Stripe sandbox, and its members sign in by mail and not by the button.
const NOT_FOR_GHOST_5 = ['billing', 'guide', 'rig-stripe'].map((name) => `test/ci/ghost/${name}.test.ts`);

// Checks that need more than Node: other people's programs, and the public files in ../shared.
export default defineConfig({
  root: fileURLToPath(new URL('../..', import.meta.url)),
  test: {
    include: ['test/ci/**/*.test.ts'],
    exclude: process.env.GHOST_VERSION === '5' ? NOT_FOR_GHOST_5 : [],
    // As for `npm test`: these often wait, and loading the SDKs anew for each file would take minutes.
    maxWorkers: availableParallelism() + 1,
    isolate: false,
    testTimeout: 300_000,
    hookTimeout: 120_000,
  },
});
