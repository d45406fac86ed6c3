/** Two spectra of a binary over ranges of phase, and its light curves in X-rays and gamma rays. */
import { DAY_S } from '#core/base/constants.ts';
import { bandFlux } from '#core/engine/index.ts';
import { withValues } from '#core/model/edit.ts';
import { resolveModel } from '#core/model/resolve.ts';
import { hertzOf, rounded, Simulation } from './simulation.ts';

const TELESCOPE = { name: 'TeV', fromEv: 2e11, toEv: 2e13, count: 10, fraction: 0.08, floor: 5e-14 };
const CURVES = [
  {
    suffix: '-tev',
    column: 'flux',
    unit: '1 / (cm2 s)',
    bandEv: [1e12, 1e14],
    count: 36,
    fraction: 0.1,
    floor: 1e-13,
  },
  {
    suffix: '-x-ray',
    column: 'eflux',
    unit: 'erg / (cm2 s)',
    bandEv: [1e3, 1e4],
    count: 18,
    fraction: 0.05,
    floor: 0,
  },
] as const;
/** Each observation lasts this long, at a random time of the campaign, and is the mean of so many instants. */
const [EXPOSURE_DAYS, CAMPAIGN_DAYS, INSTANTS] = [0.1, 120, 5];

export function simulateBinary(): void {
  const simulation = new Simulation('binary', {
    'orbit.incl': 50,
    'shock.B': '0.3 G',
    'shock.electrons.L_inj': '1e35 erg/s',
    'shock.electrons.p': 2,
    'shock.electrons.gamma_cut': '15 TeV',
  });
  const { model, random } = simulation;
  simulation.writeSpectrum('-high', [TELESCOPE], [0.45, 0.9]);
  simulation.writeSpectrum('-low', [TELESCOPE], [0.9, 0.45]);

  const { P_orb, T0 } = resolveModel(model).orbit ?? {};
  for (const { suffix, column, unit, bandEv, count, fraction, floor } of CURVES) {
    const fluxAt = (mjd: number): number => {
      const then = withValues(model, { 'orbit.phase': (((mjd - T0) * DAY_S) / P_orb) % 1 });
      const flux = bandFlux(resolveModel(then), hertzOf(bandEv[0]), hertzOf(bandEv[1]));
      return column === 'flux' ? flux.photonFluxPerCm2S : flux.energyFluxErgPerCm2S;
    };
    const starts = Array.from({ length: count }, () =>
      Number((T0 + CAMPAIGN_DAYS * random.uniform()).toFixed(2)),
    );
    const rows = starts
      .sort((a, b) => a - b)
      .map((start) => {
        const instants = Array.from(
          { length: INSTANTS },
          (_, i) => start + (EXPOSURE_DAYS * (i + 0.5)) / INSTANTS,
        );
        const truth = instants.reduce((sum, mjd) => sum + fluxAt(mjd), 0) / INSTANTS;
        const error = Math.hypot(fraction * truth, floor);
        const end = Number((start + EXPOSURE_DAYS).toFixed(2));
        return [start, end, ...bandEv, rounded(truth + error * random.normal()), rounded(error)];
      });
    const columns = [
      ...['time_min', 'time_max'].map((name) => ({ name, unit: 'MJD' })),
      ...['e_min', 'e_max'].map((name) => ({ name, unit: 'eV' })),
      ...[column, `${column}_err`].map((name) => ({ name, unit })),
    ];
    simulation.write(suffix, { meta: { SED_TYPE: column }, columns, rows });
  }
}
