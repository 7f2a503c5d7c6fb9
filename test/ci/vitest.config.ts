import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

// Ghost 5 cannot be pointed at the Stripe sandbox, and its members sign in by mail and not by the button.
const NOT_FOR_GHOST_5 = ['billing', 'guide', 'rig-stripe'].map((name) => `test/ci/ghost/${name}.test.ts`);
const exclude = process.env.GHOST_VERSION === '5' ? NOT_FOR_GHOST_5 : [];

/** These change their own process: its limits, its clock or its network. The longest are here too, since they go first. */
const ALONE = [
  'test/ci/{fixtures,fuzz,kills,outages}/*.test.ts',
  'test/ci/{install,move-to-postgres}.test.ts',
];

const root = fileURLToPath(new URL('../..', import.meta.url));
const common = { root, testTimeout: 300_000, hookTimeout: 120_000 };

// Checks that need more than Node: other people's programs, and the public files in ../shared.
export default defineConfig({
  root,
  test: {
    // As for `npm test`: these often wait, and loading the SDKs anew for each file would take minutes.
    maxWorkers: availableParallelism() + 1,
    projects: [
      { test: { ...common, name: 'alone', include: ALONE } },
      {
        test: {
          ...common,
          name: 'shared',
          include: ['test/ci/**/*.test.ts'],
          exclude: [...ALONE, ...exclude],
          isolate: false,
        },
      },
    ],
  },
});
