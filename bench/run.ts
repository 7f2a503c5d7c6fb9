import { mkdtemp, rm } from 'node:fs/promises';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { besideGhost } from './ghost.ts';
import { importOfMembers } from './import.ts';
import { memberFeed, memberPodcast } from './member-feed.ts';
import { millionMembers } from './million.ts';
import { importOfEpisodeStates } from './portcast.ts';
import { besidePresentations } from './presentations.ts';
import { besideRefresh } from './refresh.ts';
import { readingAndRendering } from './rendering.ts';
import { report } from './report.ts';
import { slowDownloads } from './slow-downloads.ts';

const BENCHMARKS = {
  feed: memberFeed,
  podcast: memberPodcast,
  million: millionMembers,
  rendering: readingAndRendering,
  refresh: besideRefresh,
  ghost: besideGhost,
  presentations: besidePresentations,
  downloads: slowDownloads,
  import: importOfMembers,
  portcast: importOfEpisodeStates,
};
const chosen = process.argv.slice(2);
if (!chosen.every((name) => name in BENCHMARKS)) {
  console.error(`Name any of: ${Object.keys(BENCHMARKS).join(', ')}. With none, all run.`);
  process.exit(2);
}

console.log(`Node ${process.version}, ${availableParallelism()} cores, on loopback`);
for (const [name, benchmark] of Object.entries(BENCHMARKS)) {
  if (chosen.length > 0 && !chosen.includes(name)) continue;
  const folder = await mkdtemp(join(tmpdir(), 'open-membership-bench-'));
  try {
    for (const row of [await benchmark(folder)].flat()) if (!report(row)) process.exitCode = 1;
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
