/** A model's parameters, spectra and report as tables. */
import { reportRowsOf } from '#core/model/catalogue/report.ts';
import type { Cell, ComparedRun, Sheet } from './requests.ts';
import { listParameters } from '#core/model/parameters.ts';
import type { Model } from '#core/model/types.ts';
import type { Result } from '#core/model/result.ts';
import { baseUnit } from '#core/base/units.ts';
import { VERSION } from '#core/base/version.ts';

const named = (...names: string[]): Sheet['columns'] => names.map((name) => ({ name }));

export const spectrumUnit = ({ frame }: Result): string => (frame === 'obs' ? 'erg cm-2 s-1' : 'erg s-1');

/** `nu`, `sum`, and for each zone `ZONE.sum`, `ZONE.COMPONENT` and, where a field absorbs, `ZONE.tau`. */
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
  ];
  return {
    title: `Spectra of ${model.name}`,
    meta: {
      model: model.name,
      frame: result.frame,
      distance_cm: result.distanceCm,
      accuracy: model.settings.accuracy,
      galsed_version: VERSION,
      warnings: result.warnings,
    },
    columns: curves.map(({ name, unit }) => ({ name, unit })),
    rows: Array.from(result.nu, (_, i) => curves.map(({ values }) => values[i])),
  };
}

/** Values and fit ranges are in CGS. */
export function parameterSheet(model: Model): Sheet {
  return {
    title: `Parameters of ${model.name}`,
    columns: named('parameter', 'type', 'value', 'unit', 'fit min', 'fit max', 'log', 'frozen', 'link'),
    rows: listParameters(model).map(({ address, spec, value, fitMin, fitMax, parameter }) => [
      address,
      spec.type,
      value,
      baseUnit(spec.dimension),
      fitMin ?? null,
      fitMax ?? null,
      parameter.log,
      parameter.frozen,
      parameter.link ?? null,
    ]),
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

type Entry = readonly [table: string, name: string, unit: Cell, value: Cell];

function entriesOf({ model, result }: ComparedRun, lineUp: (address: string) => string): Entry[] {
  const choices = model.zones.flatMap((zone): [string, Cell][] => [
    ...(['kind', 'geometry', 'muted'] as const).map((key): [string, Cell] => [
      `${zone.name}.${key}`,
      zone[key],
    ]),
    ...Object.entries(zone.components).map(([name, state]): [string, Cell] => [
      `${zone.name}.${name}`,
      state,
    ]),
    ...[...zone.emitters, ...zone.fields].flatMap((part) =>
      Object.entries(part)
        .filter(([key]) => ['distribution', 'pp_model', 'absorbs', 'muted'].includes(key))
        .map(([key, value]): [string, Cell] => [`${zone.name}.${part.name}.${key}`, value as Cell]),
    ),
  ]);
  return [
    ...listParameters(model).map(({ address, spec, value }): Entry => [
      'parameter',
      lineUp(address),
      baseUnit(spec.dimension),
      value,
    ]),
    ...choices
      .filter(([, value]) => value !== false)
      .map(([address, value]): Entry => ['choice', lineUp(address), '', value]),
    ...reportSheet(model, result).rows.map((row): Entry => [
      'report',
      lineUp(`${row[0]}.${row[1]}`),
      row[4],
      row[3],
    ]),
  ];
}

/** The parameters, choices and report rows that differ. When each run has one zone, the zones' names need not match. */
export function comparisonSheet(runs: readonly ComparedRun[]): Sheet {
  const names = new Set(runs.flatMap(({ model }) => model.zones.map(({ name }) => name)));
  const single = names.size > 1 && runs.every(({ model }) => model.zones.length === 1);
  const lineUp = (address: string): string => (single ? address.replace(/^\w+\./, 'zone.') : address);
  const rows = new Map<string, Cell[]>();
  runs.forEach((run, i) => {
    for (const [table, name, unit, value] of entriesOf(run, lineUp)) {
      const row = rows.get(`${table} ${name}`) ?? [table, name, unit, ...runs.map(() => null)];
      row[3 + i] = value;
      rows.set(`${table} ${name}`, row);
    }
  });
  const differing = [...rows.values()].filter((row) => new Set(row.slice(3)).size > 1);
  return {
    title: 'Differences between runs',
    columns: named('table', 'name', 'unit', ...runs.map(({ name }) => name)),
    rows: ['parameter', 'choice', 'report'].flatMap((table) => differing.filter((row) => row[0] === table)),
  };
}
