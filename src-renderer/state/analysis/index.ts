/** How the rest of the window reaches data sets, fits and sweeps. */
import { type FileContent, on, type Run } from '../../api/index.ts';
import { notices } from '../notices.svelte.ts';
import { dataSets } from './data-sets.svelte.ts';
import { importer } from './importer.svelte.ts';
import { studies } from './studies.svelte.ts';

export async function startAnalysis(): Promise<void> {
  on('job', (job) => studies.update(job));
  on('changed', (list) => {
    if (list === 'datasets') void notices.attempt(() => dataSets.refresh());
    if (list === 'runs') void notices.attempt(() => studies.refresh());
  });
  await Promise.all([dataSets.refresh(), studies.refresh()]);
}

export const importData = (files: readonly FileContent[]): Promise<void> => importer.read(files);

export const chooseData = (): Promise<void> => importer.choose();

export const showData = (): void => studies.showStep('data');

export function showAnalysis({ id, analysis }: Run): void {
  if (analysis) studies.show({ kind: analysis.kind, id: analysis.jobId }, id);
}
