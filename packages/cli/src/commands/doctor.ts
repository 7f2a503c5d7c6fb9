import { loadSettings } from '../config/load.ts';
import { emailAddress } from '../config/values.ts';
import { examine } from '../doctor/examine.ts';
import { describe } from '../doctor/report.ts';
import { UsageError } from '../failures.ts';
import { print } from '../print.ts';

export async function doctor(options: {
  config: string;
  json?: boolean;
  sendTestMail?: string;
}): Promise<void> {
  const { config, json, sendTestMail } = options;
  if (sendTestMail !== undefined && !emailAddress.safeParse(sendTestMail).success)
    throw new UsageError('--send-test-mail must be an address, such as you@example.com.');
  const settings = await loadSettings(config, { variables: process.env });
  const report = await examine(settings, { configFile: config, testMailTo: sendTestMail });
  print({ json }, report, describe(report));
  if (!report.ok) throw new Error('Not everything works. Put the failures right, and run this again.');
}
