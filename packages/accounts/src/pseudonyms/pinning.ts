import { randomBytes } from 'node:crypto';
import { DAY, formatInstant, type Instant, Refusal } from '@open-membership/core';
import { hashSecret, type PinnedCommitment, type Records } from '@open-membership/store';

const DAYS_BETWEEN_REPLACEMENTS = 30;

export interface CommitmentRequest {
  membershipId: string;
  commitment: string;
  /** Its holder has lost the secret of the one that is pinned. */
  replaces: boolean;
}

/**
 * Calls `sign` with the entropy that belongs to the membership, so that one payment makes one pseudonym at each
 * publisher. A new commitment is pinned only once `sign` has found it sound.
 */
export async function withPinnedEntropy<Signed>(
  records: Records,
  request: CommitmentRequest,
  now: Instant,
  sign: (entropy: string) => Promise<Signed>,
): Promise<Signed> {
  const { membershipId, commitment, replaces } = request;
  const commitmentDigest = hashSecret(commitment);
  const pinned = await records.pinnedCommitments.get(membershipId);
  if (pinned?.commitmentDigest === commitmentDigest) return sign(pinned.entropy);
  if (pinned && !(replaces && pinned.replaceableFrom <= now)) throw taken(pinned, now);

  const entropy = randomBytes(32).toString('base64url');
  const signed = await sign(entropy);
  const replaceableFrom = pinned ? (Math.floor(now / DAY) + DAYS_BETWEEN_REPLACEMENTS) * DAY : 0;
  const pin = { membershipId, commitmentDigest, entropy, replaceableFrom };
  return (await records.pinnedCommitments.swap(pinned, pin))
    ? signed
    : withPinnedEntropy(records, request, now, sign);
}

function taken({ replaceableFrom }: PinnedCommitment, now: Instant): Refusal {
  const advice =
    replaceableFrom <= now
      ? `If it is lost, send "replace": true, which works once in ${DAYS_BETWEEN_REPLACEMENTS} days.`
      : `It was replaced lately, and can be again from ${formatInstant(replaceableFrom)}.`;
  return new Refusal(
    'commitment_pinned',
    `This membership is tied to another secret. Bring that over from the app that has it. ${advice}`,
  );
}

/** For a member's own copy of their data. */
export async function dataOfCommitment(records: Records, membershipId: string): Promise<object | undefined> {
  const pinned = await records.pinnedCommitments.get(membershipId);
  return pinned && { digest: pinned.commitmentDigest, replaceableAt: pinned.replaceableFrom || undefined };
}
