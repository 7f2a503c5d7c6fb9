import { type Finding, findingsOf } from '@open-membership/core';
import type { Settings } from '../config/settings.ts';
import { type Clients, createRemoteProviders } from '../providers.ts';
import { checkPartners } from './credentials.ts';
import { checkDatabase, checkSecretFiles } from './database.ts';
import { completeFromHost } from './host.ts';
import { checkLeaks } from './leaks.ts';
import { checkMail } from './mail.ts';
import { checkMedia } from './media.ts';
import { paymentChecks } from './payments.ts';
import { checkPublicUrl } from './public-url.ts';
import { type Check, type Report, reportOf } from './report.ts';
import { readContent } from './sources.ts';

export interface ExamineOptions {
  configFile: string;
  testMailTo?: string;
  clients?: Clients;
}

/** Tries every part of an installation, side by side, and changes none. */
export async function examine(written: Settings, options: ExamineOptions): Promise<Report> {
  const providers = await createRemoteProviders(written, options.clients ?? {});
  const { settings, findings: ofHost } = await completeFromHost(written, providers);
  const content = readContent(settings);
  const checks: Record<string, Check> = {
    sources: async () => [...ofHost, ...(await content).findings],
    leaks: async () => checkLeaks(await content, settings),
    media: async () => checkMedia(await content, settings),
    ...paymentChecks(settings, providers),
    credentials: () => checkPartners(settings.publication),
    mail: () => checkMail(settings, options.testMailTo),
    database: () => checkDatabase(settings),
    files: () => checkSecretFiles(settings, options.configFile),
    url: () => checkPublicUrl(settings.publication),
  };
  const results = Object.entries(checks).map(
    async ([name, check]): Promise<[string, Finding[]]> => [
      name,
      await findingsOf(check, 'This check could not be finished. Put that right, and run it again.'),
    ],
  );
  return reportOf(await Promise.all(results), written);
}
