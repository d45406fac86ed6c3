/** A source against time, and at several ages, as tables. */
import { EV_ERG, H_ERG_S, PC_CM, YEAR_S } from '#core/base/constants.ts';
import { formatNumber } from '#core/base/units.ts';
import { FATES, type History } from '#core/model/history.ts';
import type { Result } from '#core/model/result.ts';
import { timeText } from '#core/model/state.ts';
import type { Sheet, SheetColumn } from './requests.ts';

/** Radio frequencies as such, and all others as energies. */
function frequencyText(nuHz: number): string {
  const electronvolts = (nuHz * H_ERG_S) / EV_ERG;
  const [value, unit] = electronvolts < 0.01 ? [nuHz, 'Hz'] : [electronvolts, 'eV'];
  const step = Math.max(0, Math.min(5, Math.floor(Math.log10(value) / 3 + 1e-6)));
  return `${formatNumber(value / 1000 ** step, 4)} ${['', 'k', 'M', 'G', 'T', 'P'][step]}${unit}`;
}

export const bandText = ({ nuLowHz, nuHighHz }: { nuLowHz: number; nuHighHz: number }): string =>
  `${frequencyText(nuLowHz)} to ${frequencyText(nuHighHz)}`;

type Column = readonly [column: SheetColumn, values: ArrayLike<number>, factor?: number];

function sheetOf(title: string, columns: readonly Column[], meta?: Sheet['meta']): Sheet {
  const rows = Array.from(columns[0][1], (_, i) =>
    columns.map(([, values, factor = 1]) => (Number.isNaN(values[i]) ? null : values[i] * factor)),
  );
  return { title, columns: columns.map(([column]) => column), rows, meta };
}

/** One row for each age. */
export function historySheet(name: string, { ageS, timeS, zones, bands }: History): Sheet {
  const columns: Column[] = [
    [{ name: 'age', unit: 'yr' }, timeS.map((each) => each / YEAR_S)],
    ...zones.flatMap(({ name: zone, R, B, v_exp, L_inj, budget }): Column[] => [
      [{ name: `${zone}.R`, unit: 'pc' }, R, 1 / PC_CM],
      [{ name: `${zone}.B`, unit: 'uG' }, B, 1e6],
      [{ name: `${zone}.v_exp`, unit: 'km/s' }, v_exp, 1e-5],
      [{ name: `${zone}.L_inj`, unit: 'erg/s' }, L_inj],
      ...(['injected', ...FATES] as const).map((term): Column => [
        { name: `${zone}.E_${term}`, unit: 'erg' },
        budget[term],
      ]),
    ]),
    ...bands.flatMap((band): Column[] => {
      const ends = bandText(band).replace(' to ', '_').replaceAll(' ', '');
      return [
        [{ name: `flux_${ends}`, unit: 'erg cm-2 s-1' }, band.energyFluxErgPerCm2S],
        [{ name: `photons_${ends}`, unit: 'cm-2 s-1' }, band.photonFluxPerCm2S],
      ];
    }),
  ];
  return sheetOf(`History of ${name}`, columns, { age_today_yr: ageS / YEAR_S });
}

/** A source at one age, in seconds. */
export interface Age {
  readonly at: number;
  readonly result: Result;
}

/** The sum of photons at each of several ages, on the frequencies that they share. */
export function agesSheet(name: string, ages: readonly Age[]): Sheet {
  return sheetOf(`Spectra of ${name} at several ages`, [
    [{ name: 'nu', unit: 'Hz' }, ages[0].result.nu],
    ...ages.map(({ at, result }): Column => [
      { name: `nuFnu at ${timeText(at, 4)}`, unit: 'erg cm-2 s-1' },
      result.sum,
    ]),
  ]);
}

/** Each population at each of several ages, from results that have their details. */
export function agedParticlesSheet(name: string, ages: readonly Age[]): Sheet {
  const rows = ages.flatMap(({ at, result }) =>
    result.zones.flatMap((zone) =>
      (zone.details?.particles ?? []).flatMap(({ emitter, particle, secondary, gamma, n }) =>
        Array.from(gamma, (each, i) => [
          at / YEAR_S,
          `${zone.name}.${emitter}`,
          secondary ? 'secondaries' : particle,
          each,
          n[i],
        ]),
      ),
    ),
  );
  const columns = [
    { name: 'age', unit: 'yr' },
    { name: 'emitter' },
    { name: 'particles' },
    { name: 'gamma' },
    { name: 'n', unit: 'cm-3' },
  ];
  return { title: `Particles of ${name} at several ages`, columns, rows };
}
