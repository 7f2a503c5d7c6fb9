import { asList, canonicalJson, isJsonObject, type JsonObject, parseInstant } from '@open-membership/core';
import type { ProposedEntry } from '../public/portability.ts';
import type { Portable } from './records.ts';

/**
 * Portability §11.1. Undefined where the file has nothing to give. At equal times the reader's own stands: the
 * file was imported before, and its refresh token is spent.
 */
export function actionFor(
  arriving: Portable,
  held: Portable | undefined,
): ProposedEntry['action'] | undefined {
  if (!held) return 'add';
  if (arriving.kind === 'gift') return undefined;
  if (isNewer(arriving, held)) return 'replace';
  return canonicalJson(merged(held, arriving).record) === canonicalJson(held.record) ? undefined : 'merge';
}

export function isNewer(one: Portable, other: Portable): boolean {
  const timeOf = ({ record }: Portable): number => parseInstant(String(record.updated_at)) ?? 0;
  return timeOf(one) > timeOf(other);
}

/** The newer record, with the older one's receipts and what it lacks of its entitlements. Never a URL or credential. */
export function merged(newer: Portable, older: Portable): Portable {
  const result = withReceiptsOf(newer, older);
  const [own, other] = [newer.record.entitlements, older.record.entitlements];
  if (isJsonObject(other)) result.record.entitlements = { ...other, ...(isJsonObject(own) ? own : {}) };
  return result;
}

export function withReceiptsOf(newer: Portable, older: Portable): Portable {
  const result = structuredClone(newer);
  addReceipts(result.record, older.record);
  return result;
}

function addReceipts(record: JsonObject, { receipts }: JsonObject): void {
  if (!Array.isArray(receipts) || receipts.length === 0) return;
  const all = [...asList(record.receipts), ...receipts];
  record.receipts = [...new Map(all.map((receipt) => [canonicalJson(receipt), receipt])).values()];
}
