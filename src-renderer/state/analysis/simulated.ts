/** The simulated flux points that ship with the app, and models from which to start fitting them. */
import hadronic from '../../../resources/data/simulated-remnant-hadronic.galsed?raw';
import points from '../../../resources/data/simulated-remnant.ecsv?raw';
import leptonic from '../../../resources/data/simulated-remnant.galsed?raw';
import { parseModel } from '#core/model/read.ts';
import { library } from '../library.svelte.ts';
import { importer } from './importer.svelte.ts';

const MODELS = { leptonic, hadronic };

export async function trySimulated(model: keyof typeof MODELS = 'leptonic'): Promise<void> {
  await library.create(parseModel(MODELS[model]));
  await importer.readOne({ name: 'Simulated remnant.ecsv', bytes: new TextEncoder().encode(points) });
}
