import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { onTestFinished } from 'vitest';

const postgresUrl = process.env.TEST_POSTGRES_URL;

/** SQLite, and PostgreSQL too where TEST_POSTGRES_URL names a server, as it does in CI. */
export const ENGINES = postgresUrl ? ['sqlite', 'postgres'] : ['sqlite'];

export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'om-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** The location of an empty database, which is removed after the test. */
export async function emptyDatabase(engine) {
  if (engine === 'sqlite') return join(temporaryFolder(), 'test.sqlite');
  const name = `om_test_${randomBytes(8).toString('hex')}`;
  await runOnPostgres(postgresUrl, `create database ${name}`);
  onTestFinished(() => runOnPostgres(postgresUrl, `drop database ${name} with (force)`));
  return Object.assign(new URL(postgresUrl), { pathname: name }).href;
}

/** Runs SQL behind the store's back. */
export async function runSql(location, statement) {
  if (location.startsWith('postgres')) return runOnPostgres(location, statement);
  const { DatabaseSync } = await import('@photostructure/sqlite');
  const database = new DatabaseSync(location, { timeout: 5000 });
  try {
    return database.prepare(statement).all();
  } finally {
    database.close();
  }
}

async function runOnPostgres(url, statement) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query(statement)).rows;
  } finally {
    await client.end();
  }
}

/** Keeps what is logged, for a test to read. */
export function recordingLog() {
  const lines = [];
  const record = (message) => lines.push(message);
  const errors = [];
  const error = (message) => record(message) && errors.push(message);
  return { lines, errors, info: record, warn: record, error };
}
