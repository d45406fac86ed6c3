/** The simulated flux points that ship with the app, each with a model from which to start a fit. */
import { parseModel } from '../../../src-main/shared/model/read.ts';
import { library } from '../library.svelte.ts';
import { importer, stemOf } from './importer.svelte.ts';

const FILES = import.meta.glob<string>('../../../resources/data/simulated-*.{ecsv,galsed}', { query: '?raw', import: 'default' });

export async function trySimulated(): Promise<void> {
  const paths = Object.keys(FILES).sort();
  const model = paths.find((path) => path.endsWith('.galsed')) as string;
  await library.create(parseModel(await FILES[model]()));
  for (const path of paths.filter((each) => each.endsWith('.ecsv') && each.startsWith(stemOf(model))))
    await importer.readOne({ name: path.slice(path.lastIndexOf('/') + 1), bytes: new TextEncoder().encode(await FILES[path]()) });
}
