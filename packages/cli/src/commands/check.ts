import { writeFile } from 'node:fs/promises';
import { inputFault, reportHtml, reportJson, reportLines, runChecks } from '@open-membership/conformance';
import { messageOf } from '@open-membership/core';
import { UsageError } from '../failures.ts';
import { print } from '../print.ts';

const FOR_SERVING = ['port', 'host', 'proxies', 'allowPrivate', 'allowSandbox'];

interface Options {
  token?: string;
  sandbox?: boolean;
  only?: string[];
  json?: boolean;
  transcripts?: boolean;
  html?: string;
}

export async function check(feedUrl: string | undefined, options: Options): Promise<void> {
  if (FOR_SERVING.some((name) => name in options))
    throw new UsageError('--port, --host, --proxies, --allow-private and --allow-sandbox go with --serve.');
  if (feedUrl === undefined) throw new UsageError('Give the URL of a feed, or --serve.');
  const token = (options.token ?? (process.env.OM_CHECK_TOKEN || undefined))?.trim();
  const run = { feedUrl, token, sandbox: options.sandbox, only: options.only };
  const fault = inputFault(run);
  if (fault) throw new UsageError(fault);

  const report = await runChecks(run);
  print(options, reportJson(report, options.transcripts), reportLines(report));
  if (options.html !== undefined) {
    await writeFile(options.html, reportHtml(report)).catch((cause) => {
      throw new Error(`Cannot write the report to ${options.html}: ${messageOf(cause)}`, { cause });
    });
  }
  if (!report.ok) throw new Error('The publisher failed at least one check.');
}
