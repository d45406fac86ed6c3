/** A model's parameters, spectra and report as tables. */
import { reportRowsOf } from '#core/model/catalogue/report.ts';
import { inTev } from './columns.ts';
import type { Sheet } from './requests.ts';
import { listParameters } from '#core/model/parameters.ts';
import type { Model } from '#core/model/types.ts';
import type { Result } from '#core/model/result.ts';
import { baseUnit } from '#core/base/units.ts';
import { VERSION } from '#core/base/version.ts';

const named = (...names: string[]): Sheet['columns'] => names.map((name) => ({ name }));

export const spectrumUnit = ({ frame }: Result): string => (frame === 'obs' ? 'erg cm-2 s-1' : 'erg s-1');

/** `nu`, `sum`, and for each zone `ZONE.sum`, `ZONE.COMPONENT` and, where a field absorbs, `ZONE.tau`. Then other light and the foreground. */
export function spectrumSheet(model: Model, result: Result): Sheet {
  const unit = spectrumUnit(result);
  const curves = [
    { name: 'nu', unit: 'Hz', values: result.nu },
    { name: 'sum', unit, values: result.sum },
    ...result.zones.flatMap(({ name: zone, sum, components, absorption }) => [
      ...Object.entries({ ...(result.zones.length > 1 && { sum }), ...components }).map(([name, values]) => ({
        name: `${zone}.${name}`,
        unit,
        values,
      })),
      ...(absorption
        ? [
            { name: `${zone}.unabsorbed`, unit, values: absorption.unabsorbed },
            { name: `${zone}.tau`, unit: '', values: absorption.tau },
          ]
        : []),
    ]),
    ...Object.entries(result.light ?? {}).map(([name, values]) => ({ name, unit, values })),
    ...(result.foreground
      ? [
          { name: 'foreground.unabsorbed', unit, values: result.foreground.unabsorbed },
          { name: 'foreground.tau', unit: '', values: result.foreground.tau },
        ]
      : []),
  ];
  return {
    title: `Spectra of ${model.name}`,
    meta: {
      model: model.name,
      frame: result.frame,
      distance_cm: result.distanceCm,
      ...(result.at !== undefined && { age_s: result.at }),
      ...(result.phases && { phase_from: result.phases[0], phase_to: result.phases[1] }),
      accuracy: model.settings.accuracy,
      galsed_version: VERSION,
      warnings: result.warnings,
    },
    columns: curves.map(({ name, unit }) => ({ name, unit })),
    rows: Array.from(result.nu, (_, i) => curves.map(({ values }) => values[i])),
  };
}

/** Values and fit ranges are in CGS. A Lorentz factor has its energy too. */
export function parameterSheet(model: Model): Sheet {
  return {
    title: `Parameters of ${model.name}`,
    columns: [
      ...named('parameter', 'type', 'value', 'unit', 'fit min', 'fit max', 'log', 'frozen', 'link'),
      { name: 'energy', unit: 'TeV' },
    ],
    rows: listParameters(model).map((row) => {
      const { address, spec, value, fitMin = null, fitMax = null, parameter } = row;
      const { log, frozen, link = null } = parameter;
      return [
        address,
        spec.type,
        value,
        baseUnit(spec.dimension),
        fitMin,
        fitMax,
        log,
        frozen,
        link,
        inTev(row, value),
      ];
    }),
  };
}

export function reportSheet(model: Model, result: Result): Sheet {
  const rows = result.zones.flatMap(({ name: zone, energetics }) => {
    const part = model.zones.find(({ name }) => name === zone);
    return (part ? reportRowsOf(part) : [])
      .filter(({ name }) => name in energetics)
      .map(({ name, type, unit }) => [zone, name, type, energetics[name], unit]);
  });
  return {
    title: `Energetic report of ${model.name}`,
    columns: named('zone', 'name', 'type', 'value', 'unit'),
    rows,
  };
}
