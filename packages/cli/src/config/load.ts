import { dirname, resolve } from 'node:path';
import { checkConfig } from './checks.ts';
import { type Locate, readConfigFile, refusalOf, withoutBlankSections } from './config-file.ts';
import { envFileBeside, withEnvFile } from './env-file.ts';
import { type Completed, type Offering, withOffering } from './hosted.ts';
import { explainIssues, formatPath } from './problems.ts';
import { type Config, configJsonSchema, configSchema } from './schema.ts';
import { type Settings, settingsOf } from './settings.ts';
import { type Environment, substituteVariables } from './variables.ts';

/**
 * Reads a config and the env file beside it. Throws a UsageError that lists what is wrong, each with its
 * file, line, key and fix.
 */
export async function loadSettings(file: string, environment: Environment): Promise<Settings> {
  const { data, locate } = await readConfigFile(file, {
    neededKeys: 'url, title, source and tiers',
    howToCreate: 'Create it with "open-membership init"',
  });
  const wholeEnvironment = await withEnvFile(envFileBeside(file), environment);
  return interpret(data, dirname(resolve(file)), wholeEnvironment, locate);
}

/** Settings from a config's data, with paths relative to `folder`. `locate` says where a key stands. */
export function interpret(
  data: object,
  folder: string,
  environment: Environment,
  locate: Locate = formatPath,
): Settings {
  const check = (config: Config, settings: Settings): void => {
    const mistakes = checkConfig(config, settings);
    if (mistakes.length > 0) throw refusalOf(mistakes, locate);
  };
  const { config, problems } = substituteVariables(withoutBlankSections(data), environment);
  if (problems.length > 0) throw refusalOf(problems, locate);
  const parsed = configSchema.safeParse(config);
  if (!parsed.success)
    throw refusalOf(explainIssues(parsed.error.issues, config, configJsonSchema()), locate);
  const settings = settingsOf(parsed.data, folder);
  check(parsed.data, settings);
  const source = settings.sources.find((each) => each.type === 'ghost');
  const complete = (offering: Offering): Completed => {
    const completed = withOffering(parsed.data, folder, offering);
    check(completed.config, completed.settings);
    return completed;
  };
  return { ...settings, host: source && { source, complete } };
}
