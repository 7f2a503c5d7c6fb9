import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { onTestFinished } from 'vitest';
import { privateFeedsOf } from '../../packages/accounts/src/index.ts';
import { loadSettings, Shutdown } from '../../packages/cli/src/index.ts';
import { openBooks } from '../../packages/cli/src/installation.ts';
import { exportMembers } from '../../packages/roster/src/export/export.ts';
import { importMembers } from '../../packages/roster/src/import/index.ts';
import { emptyDatabase, recordingLog, temporaryFolder } from '../../packages/store/src/testing/databases.ts';
import { POSTS, writeFiles } from '../support/shop.ts';

const TIERS = [
  { id: 'paid', name: 'Supporter' },
  { id: 'founding', name: 'Founding' },
];

/** No server runs in these tests, so nothing is ever sent. */
export const WITH_FREE_TIER = {
  tiers: [...TIERS, { id: 'reader', name: 'Reader', free: true }],
  mail: { smtp: 'smtp://127.0.0.1:2525', from: 'hello@example.com' },
};

export const csv = (...lines) => `${lines.join('\n')}\n`;

/** A publication that sells nothing, with no server. */
export function publicationIn(folder, keys = {}) {
  const config = {
    url: 'https://members.example.com',
    title: 'Test',
    source: { type: 'static', dir: './posts' },
    tiers: TIERS,
    ...keys,
  };
  writeFiles(folder, { ...POSTS, 'open-membership.yaml': JSON.stringify(config) });
  return folder;
}

export async function emptyRoster({ engine = 'sqlite', ...keys } = {}) {
  return terminalAt(publicationIn(temporaryFolder(), { database: await emptyDatabase(engine), ...keys }));
}

/** What the command does in that folder, with a connection of its own. */
export async function terminalAt(folder) {
  const shutdown = new Shutdown();
  onTestFinished(() => shutdown.run());
  const settings = await loadSettings(join(folder, 'open-membership.yaml'), { variables: {} });
  const { roster } = await openBooks(settings, recordingLog(), shutdown);
  const terminal = {
    roster,
    import(contents, options = {}) {
      writeFileSync(join(folder, 'members.csv'), contents);
      return importMembers(roster, 'test', join(folder, 'members.csv'), options);
    },
    problemsWith: (contents, options) =>
      terminal.import(contents, options).then(
        () => [],
        (error) =>
          error.problems?.map(({ line, message }) => `${line ?? 'file'}: ${message}`) ??
          Promise.reject(error),
      ),
    async export(format = 'csv') {
      let text = '';
      for await (const piece of exportMembers(roster, 'test', format)) text += piece;
      return text;
    },
    rows: async () => parse(await terminal.export(), { columns: true }),
    /** Such as "ann paid active 2090-01-01T00:00:00Z", in the order of the alphabet. */
    standings: async () =>
      (await terminal.rows())
        .map(({ email, tier, state, until }) =>
          [email.split('@')[0], tier, state, until].filter(Boolean).join(' '),
        )
        .sort(),
    member: async (email) => (await roster.store.members.underAddress(email))[0],
    feedOf: async (email) => ({
      feed_url: (await privateFeedsOf(roster, await terminal.member(email)))[0].url,
    }),
  };
  return terminal;
}
