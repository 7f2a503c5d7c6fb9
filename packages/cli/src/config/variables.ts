import { MEDIA_STAND_INS } from './media.ts';
import { formatPath, type Problem } from './problems.ts';

export interface Environment {
  variables: Record<string, string | undefined>;
  /** For a command that touches neither money nor members, and so should not need their secrets. */
  withoutSecrets?: boolean;
  /** Where else variables were looked for. */
  envFile?: { path: string; isForbidden?: boolean };
  /** The key of a secret that such a command can use, and can do without. */
  exceptIfSet?: string;
}

/** Values that pass for the real ones, where they are never used. */
const STAND_INS: Record<string, string> = {
  'payments.stripe.secret_key': 'sk_test_unused',
  'payments.stripe.webhook_secret': 'whsec_unused',
  'payments.mollie.api_key': 'test_unused',
  'payments.mollie.webhook_secret': 'unused',
  'payments.custom.secret': `whsec_${'A'.repeat(32)}`,
  'mail.smtp': 'smtp://unused',
  database: 'unused',
  ...MEDIA_STAND_INS,
};

export function isStandIn(key: string, value: string): boolean {
  return STAND_INS[key] === value;
}

/** Fills in `${NAME}` within values. That happens after parsing, so a variable's text cannot become YAML. */
export function substituteVariables(
  data: unknown,
  environment: Environment,
): { config: unknown; problems: Problem[] } {
  const problems: Problem[] = [];
  const visit = (value: unknown, path: PropertyKey[]): unknown => {
    if (Array.isArray(value)) return value.map((entry, index) => visit(entry, [...path, index]));
    if (typeof value === 'object' && value !== null) {
      return Object.fromEntries(
        Object.entries(value).map(([key, entry]) => [key, visit(entry, [...path, key])]),
      );
    }
    if (typeof value !== 'string') return value;
    const key = formatPath(path);
    const isWanted =
      key === environment.exceptIfSet &&
      substituteVariables(value, { variables: environment.variables }).problems.length === 0;
    const standIn = environment.withoutSecrets && !isWanted ? STAND_INS[key] : undefined;
    if (standIn !== undefined && value.includes('${')) return standIn;
    return value.replace(/(\$?)\$\{([A-Za-z_]\w*)\}/g, (whole, escaped: string, name: string) => {
      if (escaped) return whole.slice(1);
      const found = environment.variables[name];
      if (!found)
        problems.push({
          path,
          message: `the environment variable ${name} is not set. ${adviceOnMissing(environment)}`,
        });
      return found ?? '';
    });
  };
  return { config: visit(data, []), problems };
}

function adviceOnMissing({ envFile }: Environment): string {
  if (!envFile) return 'Set it, or write the value here.';
  return envFile.isForbidden
    ? `This user may not read ${envFile.path}: run the command as its owner.`
    : `Set it, or add it to ${envFile.path}.`;
}

/** Text as a config must spell it so that none of it is taken for a variable. */
export function escapeVariables(text: string): string {
  return text.replace(/\$\{[A-Za-z_]\w*\}/g, (reference) => `$${reference}`);
}

/** YAML would take the braces in `{ dir: ${POSTS} }` for its own, so they are hidden while it parses. */
export function maskVariables(yaml: string): string {
  return yaml.replace(/\$\{(\w+)\}/g, '$$\uE000$1\uE001');
}

export function unmaskVariables(text: string): string {
  return text.replace(/\$\uE000(\w+)\uE001/g, '$${$1}');
}
