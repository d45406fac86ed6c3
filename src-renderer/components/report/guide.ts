/** The figures of JetSeT's guide to Galactic objects that GalSED does not repeat, with why. docs/validation.md has the rest. */
import { listParameters } from '#core/model/parameters.ts';
import type { Model } from '#core/model/types.ts';

type Differences = Readonly<Record<string, readonly [printed: number, why: string]>>;

const GRID = 'JetSeT’s grid is coarse.';
const KERNEL = 'JetSeT’s Klein–Nishina kernel has 1 + 4Γq for 1 + Γq, and its grid is coarse.';
const MASS = 'JetSeT takes m_p c² as 1 GeV.';
const COOLING = 'JetSeT does not resolve the stiff integral that cools the secondary electrons.';

const NEBULA: Differences = {
  U_e: [7.481e-9, GRID],
  U_Synch: [4.538e-11, GRID],
  U_CMB: [4.185e-13, GRID],
  L_Sync: [2.17e38, GRID],
  L_SSC: [2.161e35, KERNEL],
  L_EC_CMB: [1.786e35, GRID],
};
const hadronic = (suffix: string): Differences => ({
  U_p: [23.86, GRID],
  U_e: [4.253e-6, COOLING],
  U_Synch: [4.852e-10, COOLING],
  [`L_pp_gamma${suffix}`]: [1.218e40, MASS],
  [`L_Sync${suffix}`]: [6.086e37, COOLING],
  [`L_SSC${suffix}`]: [2.273e35, COOLING],
});
const JET: Differences = {
  ...hadronic('_rf'),
  U_Synch_DRF: [4.852e-6, COOLING],
  jet_L_Sync: [1.521e39, COOLING],
  jet_L_SSC: [5.683e36, COOLING],
  jet_L_pp_gamma: [3.044e41, MASS],
  jet_L_rad: [3.06e41, MASS],
  jet_L_e: [3.985e43, COOLING],
  ...Object.fromEntries(['p', 'kin', 'tot'].map((part) => [`jet_L_${part}`, [2.236e50, GRID]])),
};

/** What sets a model's report, whatever its parts are called. */
const fingerprint = (model: Model): string =>
  JSON.stringify([
    model.zones.map(({ emitters, fields }) => [
      emitters.map(({ distribution, pp_model }) => [distribution, pp_model]),
      fields.map(({ type }) => type),
    ]),
    listParameters(model)
      .filter(({ name, spec }) => !spec.inert || name === 'gmax')
      .map(({ name, value }) => [name, value.toPrecision(4)]),
  ]);

/** Empty unless the model has the values of one of the guide's `examples`. */
export function guideDifferences(model: Model, examples: readonly Model[]): Differences {
  const own = fingerprint(model);
  const [zone] = examples.find((example) => fingerprint(example) === own)?.zones ?? [];
  if (!zone) return {};
  return zone.kind === 'beamed' ? JET : zone.emitters[0].type === 'protons' ? hadronic('') : NEBULA;
}
