/** The simulated data that ship with the app, and models from which to start fitting them. */
import { parseModel } from '#core/model/read.ts';
import { library } from '../library.svelte.ts';
import { importer } from './importer.svelte.ts';

const FILES = import.meta.glob<string>('../../../resources/data/simulated-*', {
  query: '?raw',
  import: 'default',
  eager: true,
});
const textOf = (name: string): string => FILES[`../../../resources/data/simulated-${name}`];

const remnant = { remnant: 'Simulated remnant' };

/** Each has its model's file, and the files of its data with the names that they get. */
export const SIMULATED = {
  leptonic: { label: 'Simulated data, with a leptonic model', model: 'remnant', data: remnant },
  hadronic: { label: 'Simulated data, with a hadronic model', model: 'remnant-hadronic', data: remnant },
  nebula: {
    label: 'Simulated data of a pulsar’s nebula',
    model: 'nebula',
    data: { nebula: 'Simulated nebula' },
  },
  binary: {
    label: 'Simulated data of a binary',
    model: 'binary',
    data: {
      'binary-tev': 'Simulated TeV light curve',
      'binary-x-ray': 'Simulated X-ray light curve',
      'binary-low': 'Simulated low state',
      'binary-high': 'Simulated high state',
    },
  },
};

export async function trySimulated(source: keyof typeof SIMULATED = 'leptonic'): Promise<void> {
  const { model, data } = SIMULATED[source];
  await library.create(parseModel(textOf(`${model}.galsed`)));
  for (const [file, name] of Object.entries(data))
    await importer.readOne({ name: `${name}.ecsv`, bytes: new TextEncoder().encode(textOf(`${file}.ecsv`)) });
}
