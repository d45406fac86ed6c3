/** A job's progress in words, for the window and the terminal. */
import { formatNumber } from '#core/base/units.ts';
import type { JobProgress } from './job-types.ts';

/** Each stage, and what it counts. */
const STAGES = {
  fitting: ['Fitting', ''],
  profiling: ['Profiling', ''],
  sampling: ['Sampling', ': step'],
  nesting: ['Nested sampling', ': point'],
  weighing: ['Weighing', ': sample'],
  summarising: ['Summarising', ''],
  sweeping: ['Sweeping', ': model'],
} satisfies Record<JobProgress['stage'], [string, string]>;

function timeText(seconds: number): string {
  if (seconds < 90)
    return `${seconds < 20 ? Math.max(1, Math.round(seconds)) : 5 * Math.round(seconds / 5)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${formatNumber(seconds / 3600, 2)} h`;
}

export function progressText({
  stage,
  done,
  total,
  estimated,
  chi2,
  acceptance,
  secondsLeft,
  learning,
}: JobProgress): string {
  const [name, unit] = STAGES[stage];
  return [
    total ? `${name}${unit} ${done} of ${estimated ? 'about ' : ''}${total}` : name,
    ...(secondsLeft === undefined ? [] : [`about ${timeText(secondsLeft)} left`]),
    ...(learning ? ['making a stand-in for the model'] : []),
    ...(chi2 === undefined ? [] : [`χ² ${formatNumber(chi2, 5)}`]),
    ...(acceptance === undefined ? [] : [`${Math.round(100 * acceptance)}% accepted`]),
  ].join(' · ');
}
