import type { Finding } from '@open-membership/core';
import type { Settings } from '../config/settings.ts';
import { harmless } from '../print.ts';
import { withoutSecrets } from './secrets.ts';

export type Check = () => Promise<Finding | Finding[]>;

export interface Report {
  /** No check failed. Warnings do not count. */
  ok: boolean;
  findings: ({ check: string } & Finding)[];
}

const LABELS: Record<Finding['status'], string> = { ok: 'ok', warning: 'warning', failure: 'FAILED' };
const MOST_TITLES = 3;

export function reportOf(results: [check: string, findings: Finding[]][], settings: Settings): Report {
  const conceal = withoutSecrets(settings);
  const clean = (text: string): string => harmless(conceal(text));
  const findings = results.flatMap(([check, found]) =>
    found.map((finding) => ({
      check,
      ...finding,
      message: clean(finding.message),
      ...(finding.status !== 'ok' && { advice: clean(finding.advice) }),
    })),
  );
  return { ok: findings.every(({ status }) => status !== 'failure'), findings };
}

export function describe({ findings }: Report): string[] {
  const lines = findings.flatMap((finding, index) => [
    ...(finding.check === findings[index - 1]?.check ? [] : ['', finding.check]),
    `  ${LABELS[finding.status].padEnd(8)} ${finding.message}`,
    ...(finding.status === 'ok' ? [] : [`           → ${finding.advice}`]),
  ]);
  const count = (status: Finding['status']): string =>
    counted(findings.filter((finding) => finding.status === status).length, status);
  return [...lines.slice(1), '', `${count('failure')}, ${count('warning')}.`];
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** Such as `"One", "Two", "Three" and 5 more`. */
export function titlesOf(entries: { item: { title: string } }[]): string {
  const titles = [...new Set(entries)].map(({ item }) => `"${item.title}"`);
  const more = titles.length - MOST_TITLES;
  return titles.slice(0, MOST_TITLES).join(', ') + (more > 0 ? ` and ${more} more` : '');
}
