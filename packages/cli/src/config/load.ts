import { dirname, resolve } from 'node:path';
import { messageOf } from '@open-membership/core';
import { type Document, isMap, isNode, isScalar, LineCounter, parseDocument } from 'yaml';
import { UsageError } from '../failures.ts';
import { checkConfig } from './checks.ts';
import { envFileBeside, withEnvFile } from './env-file.ts';
import { type Completed, type Offering, withOffering } from './hosted.ts';
import { explainIssues, formatPath, type Problem } from './problems.ts';
import { type Config, configSchema } from './schema.ts';
import { type Settings, settingsOf } from './settings.ts';
import { readSmallText } from './small-text.ts';
import { type Environment, maskVariables, substituteVariables, unmaskVariables } from './variables.ts';

/**
 * Reads a config and the env file beside it. Throws a UsageError that lists what is wrong, each with its
 * file, line, key and fix.
 */
export async function loadSettings(file: string, environment: Environment): Promise<Settings> {
  const lines = new LineCounter();
  const document = parseDocument(maskVariables(await readConfig(file)), {
    schema: 'failsafe',
    lineCounter: lines,
    prettyErrors: false,
  });
  const at = (offset: number | undefined): string =>
    offset === undefined ? file : `${file}:${lines.linePos(offset).line}`;
  const [syntaxError] = document.errors;
  if (syntaxError) {
    throw new UsageError(
      `${at(syntaxError.pos[0])}: this is not valid YAML: ${syntaxError.message}. Indent with spaces, give each key once, and put quotes around a value that holds a colon or a brace.`,
    );
  }
  if (!isMap(document.contents)) {
    throw new UsageError(
      `${file}: holds no settings. It needs at least url, title, source and tiers, as "key: value" lines.`,
    );
  }
  const locate = (path: PropertyKey[]): string => `${at(offsetOf(document, path))}: ${formatPath(path)}`;
  const wholeEnvironment = await withEnvFile(envFileBeside(file), environment);
  return interpret(plainData(document, file), dirname(resolve(file)), wholeEnvironment, locate);
}

/** Settings from a config's data, with paths relative to `folder`. `locate` says where a key stands. */
export function interpret(
  data: object,
  folder: string,
  environment: Environment,
  locate: (path: PropertyKey[]) => string = formatPath,
): Settings {
  const refusal = (problems: Problem[]): UsageError =>
    new UsageError(problems.map(({ path, message }) => `${locate(path)}: ${message}`).join('\n'));
  const check = (config: Config, settings: Settings): void => {
    const mistakes = checkConfig(config, settings);
    if (mistakes.length > 0) throw refusal(mistakes);
  };
  // A section whose entries are all commented out is as good as absent.
  const sections = Object.entries(data).filter(([, value]) => value !== null && value !== '');
  const { config, problems } = substituteVariables(Object.fromEntries(sections), environment);
  if (problems.length > 0) throw refusal(problems);
  const parsed = configSchema.safeParse(config);
  if (!parsed.success) throw refusal(explainIssues(parsed.error.issues, config));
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

async function readConfig(file: string): Promise<string> {
  try {
    return await readSmallText(file);
  } catch (error) {
    const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT';
    throw new UsageError(
      `${file}: ${isMissing ? 'there is no such file. Create it with "open-membership init", or name another with --config.' : messageOf(error)}`,
    );
  }
}

function plainData(document: Document, file: string): object {
  try {
    // Through JSON, which refuses an alias that contains itself.
    return JSON.parse(unmaskVariables(JSON.stringify(document.toJS()))) as object;
  } catch (error) {
    throw new UsageError(`${file}: its aliases cannot be resolved: ${messageOf(error).split('\n')[0]}`);
  }
}

/** Where a key stands, or else the nearest key above it. */
function offsetOf(document: Document, path: PropertyKey[]): number | undefined {
  if (path.length === 0) return undefined;
  const parent = document.getIn(path.slice(0, -1), true);
  const key = isMap(parent)
    ? parent.items.find((pair) => isScalar(pair.key) && pair.key.value === path.at(-1))?.key
    : undefined;
  const node = key ?? document.getIn(path, true);
  return isNode(node) ? node.range?.[0] : offsetOf(document, path.slice(0, -1));
}
