import type { JobProgress } from '#core/inference/analysis.ts';
import { progressText } from '#core/inference/progress-text.ts';

const REFRESH_MS = 250;
const ERASE_LINE = '\r\x1b[K';

/** One line on standard error that follows a long job. It shows only in a terminal. */
export function progressLine(): { show: (progress: JobProgress) => void; clear: () => void } {
  let [next, shown] = [Date.now() + REFRESH_MS, false];
  return {
    show: (progress) => {
      if (!process.stderr.isTTY || Date.now() < next) return;
      [next, shown] = [Date.now() + REFRESH_MS, true];
      const line = progressText(progress).slice(0, (process.stderr.columns || 80) - 1);
      process.stderr.write(ERASE_LINE + line);
    },
    clear: () => {
      if (shown) process.stderr.write(ERASE_LINE);
      shown = false;
    },
  };
}
