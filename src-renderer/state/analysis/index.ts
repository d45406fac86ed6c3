/** How the rest of the window reaches data sets, fits and sweeps. */
import { call, on, type Opened, type Run } from '../../api/index.ts';
import { library } from '../library.svelte.ts';
import { notices } from '../notices.svelte.ts';
import { workspace } from '../workspace.svelte.ts';
import { dataSets } from './data-sets.svelte.ts';
import { importer } from './importer.svelte.ts';
import { spectrumView } from './spectrum-view.svelte.ts';
import { studies } from './studies.svelte.ts';

/** `opened` are the files on the command line. */
export async function startAnalysis(opened: readonly Opened[]): Promise<void> {
  on('job', (job) => studies.update(job));
  on('changed', (list) => {
    if (list === 'datasets') void notices.attempt(() => dataSets.refresh());
    if (list === 'runs') void notices.attempt(() => studies.refresh());
  });
  await notices.attempt(() => Promise.all([dataSets.refresh(), studies.refresh()]));
  const resumed = studies.running.find(({ modelId }) => modelId === library.currentId);
  if (resumed && resumed.kind !== 'sweep') studies.step = resumed.kind;
  await importData(opened);
}

export const importData = (opened: readonly Opened[]): Promise<void> =>
  importer.read(opened.flatMap((each) => (each.kind === 'data' ? [each.file] : [])));

export function modelOpened(): void {
  spectrumView.resetZoom();
  dataSets.adoptWaiting();
}

/** Leaves a screen on which a model that is new to the library would not be drawn. */
export function showNewModel(): void {
  dataSets.adoptWaiting();
  const { tab } = workspace;
  if (tab === 'compare' || tab === 'sweep' || (tab === 'fit' && dataSets.used.length === 0))
    workspace.tab = 'spectrum';
}

export const chooseData = (): Promise<void> => importer.choose();

export const showData = (): void => studies.showStep('data');

/** Opens a saved fit, profile, posterior or sweep on its screen, with its model if that is still in the library. */
export async function showAnalysis({ id, analysis, modelId, model }: Run): Promise<void> {
  if (!analysis) return;
  const home = (await call('models.list', {})).find((each) => each.id === modelId);
  if (home) await library.open(home.id);
  else if (library.currentId === null) await library.create(model);
  studies.show({ kind: analysis.kind, id: analysis.jobId }, id);
}
