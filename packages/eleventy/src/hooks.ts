import { relative, sep } from 'node:path';
import type { Log } from '@open-membership/core';
import type { BuildEvent, EleventyConfig, MergedConfig } from './eleventy-api.ts';
import { warningsAboutLinks } from './links.ts';
import { publicPage } from './pages.ts';
import { emptyWithheldCopies } from './passthrough.ts';
import { SiteBuild } from './site-build.ts';

const NAME = 'open-membership';

export function addHooks(eleventy: EleventyConfig, config: string): void {
  const { events, pathPrefix } = eleventy;
  const warn = (message: string): void =>
    eleventy.logger.logWithOptions({
      message: `${NAME}: ${message}`,
      type: 'warn',
      color: 'yellow',
      force: true,
    });
  const log: Log = { info: (message) => eleventy.logger.log(`${NAME}: ${message}`), warn, error: warn };
  const watch = (path: string): void =>
    eleventy.addWatchTarget(relative('.', path).replaceAll(sep, '/') || '.');
  // Eleventy starts no template or copy until `eleventy.before` has succeeded.
  let build: SiteBuild;
  const finish = (): Promise<void> => build.finish();

  watch(config);
  // Otherwise another `eleventy.after` listener could write a file while we look at the output.
  eleventy.setEventEmitterMode('sequential');

  // This comes again at each rebuild, and Eleventy's emitter does not honour `once`.
  const guardCopies = (merged: { getConfig(): MergedConfig }): void => {
    events.off('eleventy.config', guardCopies);
    emptyWithheldCopies(merged.getConfig(), (path) => build.leaks.files.has(path));
  };
  events.on('eleventy.config', guardCopies);
  events.on('eleventy.before', async ({ outputMode }: BuildEvent) => {
    // Eleventy tells plugins nothing of a dry run.
    const writesFiles = outputMode === 'fs' && !process.argv.includes('--dryrun');
    build = await SiteBuild.start({ config, out: eleventy.directories.output, pathPrefix, writesFiles, log });
    for (const folder of build.site.folders.values()) watch(folder);
    events.off('eleventy.after', finish).on('eleventy.after', finish);
  });

  // Ours goes first, so that no other preprocessor sees gated text.
  const others = eleventy.preprocessors;
  eleventy.preprocessors = {};
  eleventy.addPreprocessor(NAME, '*', function (data, content) {
    return publicPage(
      build.site,
      { inputPath: this.inputPath, data, content },
      eleventy.frontMatterParsingOptions,
    );
  });
  Object.assign(eleventy.preprocessors, others);

  eleventy.addTransform(NAME, (content, outputPath) => {
    if (outputPath) build.checkPage(outputPath, String(content));
    return content;
  });
  events.on(
    'eleventy.contentMap',
    async ({ inputPathToUrl }: { inputPathToUrl: Record<string, string[]> }) => {
      for (const warning of await warningsAboutLinks(build.site, inputPathToUrl, pathPrefix)) warn(warning);
    },
  );
  events.on('eleventy.passthrough', ({ map }: { map: Record<string, string> }) =>
    build.removeWithheldCopies(map),
  );
}
