import type { Report, Result } from './report.ts';

type JsonResult = Pick<Result, 'id' | 'category' | 'level' | 'status' | 'message'> &
  Partial<Pick<Result, 'transcript'>>;

export function reportJson(
  { ok, results }: Report,
  withTranscripts = false,
): { ok: boolean; results: JsonResult[] } {
  return {
    ok,
    results: results.map(({ id, category, level, status, message, transcript }) => ({
      id,
      category,
      level,
      status,
      message,
      ...(withTranscripts && { transcript }),
    })),
  };
}
