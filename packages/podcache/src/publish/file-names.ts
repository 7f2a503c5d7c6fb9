import { unescape as percentDecode } from 'node:querystring';
import { describeFile } from '@open-membership/core';

/** Types that a browser only plays. Anything with XML in it could hold a script. */
export function isPlayable(type: string): boolean {
  return /^(audio|video)\/[\w.-]+$/.test(type) && !/xml|html/.test(type);
}

/** Torrent clients write this name to disk, so it holds nothing that a path or a URL would take for its own. */
export function fileNameOf(url: string, type: string): string {
  const last = percentDecode(new URL(url).pathname.split('/').at(-1) ?? '');
  const words = last.replace(/\.[^.]*$/, '').match(/[a-z\d]+/gi);
  // The extension follows the type where that is known, so that no audio is saved as a program.
  const described = describeFile(
    { url: isPlayable(type) ? '' : url, type },
    words?.join('-').slice(0, 80) ?? 'episode',
  );
  return described.name;
}
