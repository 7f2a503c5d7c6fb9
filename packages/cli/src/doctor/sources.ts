import {
  accessAt,
  atOnce,
  composeEdition,
  type Entry,
  type Finding,
  findingsOf,
  identifyNewItems,
  type LoadedSource,
  passed,
  warned,
} from '@open-membership/core';
import type { Settings } from '../config/settings.ts';
import { createSources } from '../sources.ts';
import { counted } from './report.ts';

const MOST_WARNINGS = 20;
/** Marks a warning that is about a leak. */
export const NOT_PROTECTED = 'NOT PROTECTED: ';

/** What the sources that could be read hold. */
export interface Content {
  findings: Finding[];
  /** Newest first. */
  entries: Entry[];
  /** Those of them that are gated now. */
  gated: Entry[];
  sources: (LoadedSource & { mediaFolder?: string })[];
}

export async function readContent(settings: Settings): Promise<Content> {
  const now = Date.now();
  const findings: Finding[] = [];
  const sources: Content['sources'] = [];
  for (const { id, source } of await createSources(settings)) {
    const read = async (): Promise<Finding> => {
      const content = await source.load({ now });
      sources.push({ id, content, mediaFolder: source.mediaFolder });
      return passed(`Source "${id}" has ${counted(content.items.length, 'item')}.`);
    };
    findings.push(...(await findingsOf(read, `Check source "${id}" in the config, and that it is up.`)));
  }
  const { publication } = settings;
  const edition = atOnce(
    composeEdition(publication, sources, atOnce(identifyNewItems(sources, [], publication, now))),
  );
  const entries = [...edition.entries.values()].sort((a, b) => (b.published ?? 0) - (a.published ?? 0));
  const gated = entries.filter(({ terms }) => accessAt(terms, now).level !== 'open');
  if (sources.length === settings.sources.length) {
    findings.push(gatingOf(gated), ...warningsIn(edition.warnings));
  }
  return { findings, entries, gated, sources };
}

function gatingOf(gated: Entry[]): Finding {
  return gated.length > 0
    ? passed(`Only members get ${counted(gated.length, 'item')} in full.`)
    : warned(
        'Nothing is for members only at present.',
        'Restrict a post at its source, or add a rule: see docs/config.md.',
      );
}

function warningsIn(all: string[]): Finding[] {
  // The check for leaks tells of these, as failures.
  const warnings = all.filter((warning) => !warning.includes(NOT_PROTECTED));
  const advice = 'Change that at the source or in the config. Feeds are served meanwhile.';
  const findings = warnings.slice(0, MOST_WARNINGS).map((warning) => warned(warning, advice));
  const more = warnings.length - MOST_WARNINGS;
  return more > 0
    ? [...findings, warned(`There are ${more} more warnings.`, "The server's log has them all.")]
    : findings;
}
