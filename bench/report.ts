export interface Row {
  work: string;
  baselineName: string;
  measured: number;
  baseline: number;
  unit: string;
  /** For `measured / baseline`, or for `measured` itself. */
  target: { ratioAtLeast: number } | { ratioAtMost: number } | { below: number };
}

/** Prints the row, and says whether it met its target. */
export function report({ work, baselineName, measured, baseline, unit, target }: Row): boolean {
  const ratio = measured / baseline;
  const [isMet, goal] = judge(target, measured, ratio, unit);
  const figure = (value: number): string => `${Math.round(value).toLocaleString('en')} ${unit}`;
  console.log(`${work}
  ours:      ${figure(measured)}
  baseline:  ${figure(baseline)} (${baselineName})
  ratio:     ${ratio.toFixed(2)} (target ${goal}: ${isMet ? 'met' : 'MISSED'})`);
  return isMet;
}

function judge(target: Row['target'], measured: number, ratio: number, unit: string): [boolean, string] {
  if ('below' in target) return [measured < target.below, `under ${target.below} ${unit}`];
  if ('ratioAtMost' in target) return [ratio <= target.ratioAtMost, `${target.ratioAtMost} or less`];
  return [ratio >= target.ratioAtLeast, `${target.ratioAtLeast} or more`];
}
