import { join, resolve } from 'node:path';
import {
  prepareBuild,
  realPathOf,
  removeFromOutput,
  removeStaleOutput,
  type StaticBuild,
  writeOutput,
} from '@open-membership/cli';
import type { Log } from '@open-membership/core';
import { LeakFinder } from './leaks.ts';
import { readSite, type Site } from './site.ts';

const ADVICE =
  'Find the template or copy that puts it there. If it is meant to be public, put it in the preview.';

interface BuildOptions {
  config: string;
  out: string;
  pathPrefix: string;
  /** False in a dry run, and where Eleventy gives its pages as JSON. */
  writesFiles: boolean;
  log: Log;
}

/** Our part in one run of Eleventy, from before its first page to after its last. */
export class SiteBuild {
  readonly site: Site;
  readonly leaks: LeakFinder;
  readonly #options: BuildOptions;
  readonly #files: StaticBuild['files'];

  private constructor(options: BuildOptions, { files }: StaticBuild, site: Site, leaks: LeakFinder) {
    this.#options = options;
    this.#files = files;
    this.site = site;
    this.leaks = leaks;
  }

  static async start(options: BuildOptions): Promise<SiteBuild> {
    const { config, out, pathPrefix, writesFiles, log } = options;
    const build = await prepareBuild(config, out, log);
    const site = await readSite(build);
    const { publication, sources } = build.settings;
    const ownUrls = [
      ...sources.flatMap((source) => (source.type === 'static' ? (source.site ?? []) : [])),
      ...publication.feeds.flatMap(({ link }) => link ?? []),
    ];
    const leaks = await LeakFinder.of(site, ownUrls);
    if (writesFiles) {
      // Eleventy never removes what it wrote, such as the page of a post that is a draft again.
      await removeStaleOutput(out, build.files);
      for (const { path, cause } of await leaks.inFolder(out, pathPrefix)) {
        await removeFromOutput(out, path);
        log.info(`Removed ${path} of an earlier build: it ${cause}.`);
      }
    }
    return new SiteBuild(options, build, site, leaks);
  }

  checkPage(outputPath: string, content: string): void {
    this.#refuseOurPath(outputPath);
    const cause = this.leaks.inText(content);
    if (cause) throw new Error(`${outputPath} ${cause}. ${ADVICE}`);
  }

  /** `copies` gives the file behind each URL that passthrough copy made. */
  async removeWithheldCopies(copies: Record<string, string>): Promise<void> {
    const { out, writesFiles, log } = this.#options;
    for (const [url, source] of Object.entries(copies)) {
      const path = join(out, decodeURI(url));
      this.#refuseOurPath(path);
      if (!writesFiles || !this.leaks.files.has(await realPathOf(source))) continue;
      await removeFromOutput(out, path);
      log.info(`Left out ${source}, which is gated or unpublished.`);
    }
  }

  async finish(): Promise<void> {
    const { out, pathPrefix, writesFiles } = this.#options;
    if (!writesFiles) return;
    const leaks = await this.leaks.inFolder(out, pathPrefix);
    for (const { path } of leaks) await removeFromOutput(out, path);
    if (leaks.length > 0) {
      const lines = leaks.map(({ path, cause }) => `  ${path} ${cause}.`);
      throw new Error(
        ['These files would give something away, and were removed:', ...lines, ADVICE].join('\n'),
      );
    }
    await writeOutput(out, this.#files);
  }

  #refuseOurPath(outputPath: string): void {
    const path = resolve(outputPath);
    if (this.#files.some((file) => resolve(this.#options.out, file.path) === path)) {
      throw new Error(
        `Both the site and open-membership write ${outputPath}. Give the site's file another name.`,
      );
    }
  }
}
