const WIDTH = 30;
const CLEAR_LINE = '\r\u001b[K';

export interface ProgressBar {
  show(step: string, fraction: number): void;
  clear(): void;
}

/** One line that is drawn over itself. Anything but a terminal gets nothing. */
export function progressBar(output: Pick<NodeJS.WriteStream, 'isTTY' | 'write'>): ProgressBar {
  let shown = '';
  const draw = (line: string): void => {
    if (output.isTTY && line !== shown) output.write(CLEAR_LINE + line);
    shown = line;
  };
  return {
    show(step, fraction) {
      const bar = '#'.repeat(Math.floor(fraction * WIDTH)).padEnd(WIDTH, '-');
      draw(`${step.padEnd(9)} [${bar}] ${Math.floor(fraction * 100)}%`);
    },
    clear: () => draw(''),
  };
}
