import { type Entry, type Finding, failed, isInBucket, passed, warned } from '@open-membership/core';
import type { Settings } from '../config/settings.ts';
import { isWebUrl } from '../config/values.ts';
import { type Page, visit } from '../visit.ts';
import { checkFeedLeaks } from './feed-leaks.ts';
import { lettersOf, mentions, paidFilesOf, showsPaidText, withoutLogin } from './paid-parts.ts';
import { counted, titlesOf } from './report.ts';
import { delivers, sampleOf, tryEach } from './sampling.ts';
import { type Content, NOT_PROTECTED } from './sources.ts';

interface Look {
  entry: Entry;
  page?: Page;
  /** The URLs of its paid files that anyone can fetch. */
  openFiles: string[];
  isIncomplete: boolean;
}

/** Goes to the source of gated items as a stranger would. What they would find by themselves is a failure. */
export async function checkLeaks(content: Content, settings: Settings): Promise<Finding[]> {
  const { gated } = content;
  const known = knownToSources(content);
  if (gated.length === 0) return known;
  const looks = await tryEach(sampleOf(gated), lookAt);
  const where = (test: (look: Look) => boolean): Entry[] => looks.filter(test).map(({ entry }) => entry);
  const isBucketFile = (url: string): boolean => isInBucket(url, settings.media.bucket?.url);
  const isEpisode = ({ item }: Entry): boolean => item.enclosures.length > 0;
  const showingText = where(({ entry, page }) => !!page?.isOk && showsPaidText(lettersOf(page.text), entry));
  const playing = where(({ page, openFiles }) => !!page && openFiles.some((url) => mentions(page.text, url)));
  const open = [
    ...gated.filter(({ item }) => item.isOpenAtSource),
    ...showingText.filter((entry) => !isEpisode(entry)),
    ...playing,
  ];
  const about = (entries: Entry[], finding: (titles: string) => Finding): Finding[] =>
    entries.length === 0 ? [] : [finding(titlesOf(entries))];
  const unlessOpen = (entries: Entry[]): Entry[] => entries.filter((entry) => !open.includes(entry));
  const pages = looks.flatMap(({ page }) => page ?? []);
  const findings = [
    ...known,
    ...about(open, (titles) =>
      failed(
        `Your site gives everyone ${titles}.`,
        'Restrict or unpublish each there: gating it here keeps nobody out.',
      ),
    ),
    ...about(unlessOpen(showingText), (titles) =>
      warned(
        `Your site shows everyone the notes of ${titles}.`,
        'Restrict them there, unless only the audio is paid.',
      ),
    ),
    ...about(
      where(({ openFiles }) => openFiles.some(isBucketFile)),
      (titles) =>
        failed(`The bucket gives the files of ${titles} to anyone.`, 'Switch its public access off.'),
    ),
    ...about(unlessOpen(where(({ openFiles }) => openFiles.some((url) => !isBucketFile(url)))), (titles) =>
      warned(
        `Whoever knows their address can fetch the files of ${titles}.`,
        'We never show it. If it was ever public, move the files, best to a private bucket: see docs/podcasts.md.',
      ),
    ),
    ...(await checkFeedLeaks(content, settings, pages)),
    ...about(
      where(({ isIncomplete }) => isIncomplete),
      (titles) =>
        warned(`The page or a file of ${titles} did not answer.`, 'Open it yourself, in a private window.'),
    ),
  ];
  if (findings.length > 0) return findings;
  return [
    passed(`Strangers get nothing paid at the source of the newest ${counted(looks.length, 'gated item')}.`),
  ];
}

/** Each of these warnings goes on to say what to do. */
function knownToSources({ sources }: Content): Finding[] {
  return sources
    .flatMap(({ content }) => content.warnings.filter((warning) => warning.includes(NOT_PROTECTED)))
    .map((warning) =>
      failed(warning.replace(NOT_PROTECTED, ''), 'Until you do, nobody needs to pay for it.'),
    );
}

async function lookAt(entry: Entry): Promise<Look> {
  const look: Look = { entry, openFiles: [], isIncomplete: false };
  const asStranger = (url: string, peek: boolean): Promise<Page | undefined> =>
    visit(withoutLogin(url), { peek }).catch(() => {
      look.isIncomplete = true;
      return undefined;
    });
  const { link = '' } = entry.item;
  const files = paidFilesOf(entry).filter(({ url }) => isWebUrl(url));
  if (isWebUrl(link) && !files.some(({ url }) => url === link)) look.page = await asStranger(link, false);
  for (const file of files) {
    const answer = await asStranger(file.url, true);
    if (answer && delivers(answer, file)) look.openFiles.push(file.url);
  }
  return look;
}
