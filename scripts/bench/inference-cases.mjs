// The models and points of the inference benchmark.
// It takes the public points from the folder that GALSED_FLUX_POINTS names, and otherwise simulates as many.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { applyAssignments, evaluate, parseModel, readModel, serializeModel } from 'galsed';

export const ROOT = join(import.meta.dirname, '../..');
export const fixture = (name) => join(ROOT, 'src-main/core/engine/testing/fixtures', `${name}.galsed`);
const load = (path, changes = {}) =>
  applyAssignments(parseModel(readFileSync(path, 'utf8')), Object.entries(changes));
const within = (owner, ...names) => names.map((name) => `${owner}.${name}`);

/** The arguments of `galsed fit`. */
const fitOf = (model, data, free, ...more) => [
  'fit',
  model,
  '--data',
  data,
  '--free',
  free.join(),
  ...more,
  '--json',
];

function saved(path, model) {
  writeFileSync(path, serializeModel(model));
  return path;
}

/** Points with errors of 10%, scattered about a model by a fixed pattern. */
function simulated(path, model, [from, to], count) {
  const nu = Float64Array.from({ length: count }, (_, i) => from * (to / from) ** (i / (count - 1)));
  const rows = Array.from(
    evaluate(model, { nu }).sum,
    (flux, i) => `${nu[i]},${flux * (1 + 0.14 * Math.sin(i * i))},${flux / 10}`,
  );
  writeFileSync(path, ['nu [Hz],nufnu [erg cm-2 s-1],err [erg cm-2 s-1]', ...rows].join('\n'));
  return path;
}

/** The protons of Naima's PionDecay: from the threshold of pions to 10 PeV, in one atom to a cm³. */
const protonRemnant = () =>
  readModel({
    format: 'galsed-model',
    version: 2,
    name: 'RX J1713, protons',
    parameters: { DL_cm: '1 kpc' },
    zones: [
      {
        name: 'shell',
        kind: 'unbeamed',
        parameters: { R: '10 pc', B: '10 uG', NH_pp: 1 },
        emitters: [
          {
            name: 'protons',
            type: 'protons',
            distribution: 'plc',
            pp_model: 'kafexhiu14-pythia8',
            parameters: {
              gmin: 1.3,
              gmax: '10 PeV',
              W: { value: '1e50 erg', min: 1e46, max: 1e54 },
              p: { value: 2, min: -1, max: 5 },
              gamma_cut: { value: '100 TeV', min: '1 TeV', max: '10 PeV' },
            },
          },
        ],
      },
    ],
  });

const NEBULA_RANGES = {
  'z.eta_B': [1e-3, 0.5],
  'z.M_ej': ['1 Msun', '30 Msun'],
  'z.electrons.p': [1, 2.5],
  'z.electrons.p_1': [2, 3.5],
  'z.electrons.gamma_break': [1e4, 1e8],
  'z.FIR.U': ['0.05 eV/cm3', '20 eV/cm3'],
};

export function casesIn(scratch, folder) {
  const at = (name) => join(scratch, name);
  const best = {
    'shell.electrons.W': 1.166e47,
    'shell.electrons.p': 2.58,
    'shell.electrons.gamma_cut': '50 TeV',
  };
  const ranges = Object.entries(NEBULA_RANGES).flatMap(([address, [min, max]]) => [
    [`${address}.min`, min],
    [`${address}.max`, max],
  ]);
  const nebula = load(fixture('evolve-young-nebula'), Object.fromEntries(ranges));
  const points = (file, ...simulation) =>
    folder ? join(folder, file) : simulated(at(`${file}.csv`), ...simulation);
  const remnantPoints = points('rxj1713_hess_ipac.dat', load(fixture('fit-rxj1713'), best), [8e25, 2e28], 28);
  const crabPoints = points('crab_mwl_naima.ecsv', nebula, [1e8, 2e28], 261);
  const shape = ['W', 'p', 'gamma_cut'];
  const [electrons, protons] = ['shell.electrons', 'shell.protons'].map((owner) => within(owner, ...shape));
  const cloud = join(ROOT, 'resources/templates/remnant-and-cloud.galsed');
  const tutorial = (ending) => join(ROOT, 'resources/data', `simulated-remnant${ending}`);
  return {
    remnantPoints,
    electrons: fitOf(fixture('fit-rxj1713'), remnantPoints, electrons),
    protons: fitOf(saved(at('protons.galsed'), protonRemnant()), remnantPoints, protons),
    hadronic: fitOf(tutorial('-hadronic.galsed'), tutorial('.ecsv'), ['shell.B', ...electrons, ...protons]),
    steadyCrab: fitOf(fixture('source-crab'), crabPoints, [
      'nebula.B',
      ...within('nebula.electrons', ...shape, 'p_1', 'gamma_break', 'beta'),
    ]),
    evolvingProtons: fitOf(cloud, points('w28_hess.ecsv', load(cloud), [1e26, 1e27], 9), [
      'xi_p',
      'remnant.protons.p',
      'cloud.protons.W',
    ]),
    evolvingCrab: fitOf(
      saved(at('nebula.galsed'), nebula),
      crabPoints,
      Object.keys(NEBULA_RANGES),
      '--systematic',
      '10%',
    ),
  };
}
