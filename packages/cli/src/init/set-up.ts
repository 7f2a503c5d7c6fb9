import { basename, dirname, relative, resolve } from 'node:path';
import { parse } from 'yaml';
import { envFileBeside, envLine } from '../config/env-file.ts';
import { interpret } from '../config/load.ts';
import type { Settings } from '../config/settings.ts';
import { providerUrl } from '../config/values.ts';
import { askForContent } from './content.ts';
import { NewFiles, refuseToOverwrite } from './files.ts';
import { fitting, type Interview, withScheme } from './interview.ts';
import { askForMail } from './mail.ts';
import { askForPayments } from './payments.ts';
import { lines, type Section, scalar, TIER } from './section.ts';

const DEFAULT_CONFIG = 'open-membership.yaml';

/** Everything is asked and checked before anything is made, here or at a provider. */
export async function setUp(configFile: string, interview: Interview): Promise<void> {
  const folder = dirname(resolve(configFile));
  const envFile = envFileBeside(configFile);
  await refuseToOverwrite([configFile, envFile]);
  const { place, sections: content } = await askForContent(interview, folder);
  const { title, url } = await askForIdentity(interview, place.title);
  const payments = await askForPayments(interview, { url, title, hasGhost: place.type === 'ghost' });
  const mail = await askForMail(interview, payments.needsMail);
  const withPayments = (sections: Section[]): Section[] => [
    heading(url, title),
    ...content,
    ...sections,
    ...mail,
  ];

  const files = new NewFiles();
  const made: string[] = [];
  const shown = (path: string): string => relative('', path);
  try {
    await files.writableFolder(folder);
    if (place.type === 'static' && (await files.folder(place.location)))
      made.push(
        `${shown(place.location)}: for your posts. "tier: ${TIER.id}" in a post's front matter gates it`,
      );
    const { keyFile } = settingsFrom(withPayments(payments.draft), folder);
    if (await files.keys(keyFile)) made.push(`${shown(keyFile)}: your keys. Back them up`);
    const sections = withPayments((await payments.setUp?.()) ?? payments.draft);
    await files.file(envFile, envText(sections), 0o600);
    await files.file(configFile, configText(sections));
  } catch (error) {
    await files.undo();
    throw error;
  }
  made.unshift(`${configFile}: your settings`, `${envFile}: your secrets. Keep it and data/ out of git`);
  interview.tell(
    lines(
      'Made:',
      made.map((line) => `- ${line}.`),
    ),
  );
  interview.tell(nextSteps(configFile, url));
}

async function askForIdentity(interview: Interview, found = ''): Promise<{ title: string; url: string }> {
  const title = await interview.answer({
    flag: 'title',
    message: 'What is your publication called?',
    fallback: found.replace(/[\s\p{Cc}]+/gu, ' ').trim() || undefined,
    read: String,
  });
  const url = await interview.answer({
    flag: 'url',
    message: "At which address will this server be? Members' feed URLs start with it, so choose it for good.",
    example: 'members.example.com',
    read: (answer) => fitting(providerUrl)(withScheme(answer)),
  });
  return { title, url };
}

function heading(url: string, title: string): Section {
  return {
    yaml: lines(
      '# yaml-language-server: $schema=./node_modules/open-membership/spec/config.schema.json',
      '# docs/config.md has every key. Secrets are read from open-membership.env.',
      '',
      "# Members' feed URLs start with this, so keep it for good.",
      `url: ${scalar(url)}`,
      `title: ${scalar(title)}`,
    ),
  };
}

function configText(sections: Section[]): string {
  return `${sections.map(({ yaml }) => yaml).join('\n\n')}\n`;
}

function secretsIn(sections: Section[]): [name: string, value: string][] {
  return sections.flatMap(({ secrets = {} }) => Object.entries(secrets));
}

function envText(sections: Section[]): string {
  const entries = secretsIn(sections).map(([name, value]) => envLine(name, value));
  return lines('# Secrets for open-membership, as NAME=value. Show this file to nobody.', entries, '');
}

/** Throws unless `serve` would accept it. */
function settingsFrom(sections: Section[], folder: string): Settings {
  const data: object = parse(configText(sections), { schema: 'failsafe' });
  return interpret(data, folder, { variables: Object.fromEntries(secretsIn(sections)) });
}

function nextSteps(configFile: string, url: string): string {
  const isUsual = basename(configFile) === DEFAULT_CONFIG && dirname(resolve(configFile)) === resolve();
  const option = isUsual ? '' : ` --config ${JSON.stringify(configFile)}`;
  return lines(
    'Next:',
    `1. Start the server: npx open-membership serve${option}`,
    `2. Have your web server pass ${url} on to it (docs/running.md).`,
    `3. Check everything: npx open-membership doctor${option}`,
    `4. Send readers to ${url}/subscribe`,
  );
}
