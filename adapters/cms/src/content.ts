import { createHash } from 'node:crypto';
import type { SourceContent } from '@open-membership/core';

/** Gives `previous` itself where `content` says the same, as the Source port asks. */
export function unlessUnchanged(content: SourceContent, previous: SourceContent | undefined): SourceContent {
  const json = JSON.stringify(content);
  const digest = createHash('sha256').update(json).digest('hex');
  if (previous?.validators?.digest === digest) return previous;
  return { ...(JSON.parse(json) as SourceContent), validators: { ...content.validators, digest } };
}
