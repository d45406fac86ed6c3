// Writes the tutorial's simulated points. Run: node scripts/with-electron.mjs --as-node scripts/simulate-example-data.ts
import { join } from 'node:path';
import { evaluate } from '#core/engine/index.ts';
import { readModelFile, renderSheet, writeFileWhole } from '../src-main/files/index.ts';
import { Random } from '#core/inference/random.ts';
import { EV_ERG, H_ERG_S } from '#core/base/constants.ts';
import { withValues } from '#core/model/edit.ts';
import { normalQuantile } from '#core/base/statistics.ts';

const STEM = join(import.meta.dirname, '../resources/data/simulated-remnant');
const TRUTH = {
  'shell.B': '15 uG',
  'shell.electrons.W': '2e48 erg',
  'shell.electrons.p': 2.2,
  'shell.electrons.gamma_cut': '25 TeV',
};
/** Each error is a fraction of the flux and a floor in erg cm⁻² s⁻¹, in quadrature. */
const INSTRUMENTS = [
  { name: 'Radio', fromEv: 1.4e-6, toEv: 4e-5, count: 4, fraction: 0.1, floor: 0 },
  { name: 'X-ray', fromEv: 500, toEv: 2e4, count: 10, fraction: 0.06, floor: 1e-13 },
  { name: 'GeV', fromEv: 3e8, toEv: 2e11, count: 7, fraction: 0.12, floor: 5e-13 },
  { name: 'TeV', fromEv: 3e11, toEv: 1.5e14, count: 14, fraction: 0.08, floor: 1.5e-13 },
];
const CONFIDENCE = 0.95;

const model = withValues(readModelFile(`${STEM}.galsed`).model, TRUTH);
const random = new Random(1);
const rounded = (value: number): number => Number(value.toPrecision(4));

const rows = INSTRUMENTS.flatMap(({ name, fromEv, toEv, count, fraction, floor }) =>
  Array.from({ length: count }, (_, i) => {
    const energyEv = rounded(fromEv * (toEv / fromEv) ** (i / (count - 1)));
    const [truth] = evaluate(model, { nu: Float64Array.of((energyEv * EV_ERG) / H_ERG_S) }).sum;
    const error = Math.hypot(fraction * truth, floor);
    const flux = truth + error * random.normal();
    const limit = Math.max(0, flux) + normalQuantile(CONFIDENCE) * error;
    const values =
      flux < 2 * error ? [NaN, NaN, rounded(limit), true] : [rounded(flux), rounded(error), NaN, false];
    return [energyEv, ...values, `${name} (simulated)`];
  }),
);

const flux = (name: string) => ({ name, unit: 'erg / (cm2 s)' });
const sheet = {
  title: 'Simulated remnant: not an observation',
  meta: {
    SED_TYPE: 'e2dnde',
    UL_CONF: CONFIDENCE,
    comments: [
      'SIMULATED DATA. These points are simulated-remnant.galsed plus Gaussian noise, with these values:',
      ...Object.entries(TRUTH).map(([address, value]) => `${address} = ${value}`),
    ],
  },
  columns: [
    { name: 'e_ref', unit: 'eV' },
    ...['e2dnde', 'e2dnde_err', 'e2dnde_ul'].map(flux),
    { name: 'is_ul' },
    { name: 'instrument' },
  ],
  rows,
};
writeFileWhole(`${STEM}.ecsv`, renderSheet('ecsv', sheet));
