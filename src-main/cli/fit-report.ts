/** What `galsed fit` prints, for people and as JSON. */
import { parameterNote } from '#core/export/analysis-sheets.ts';
import { dataJson, recordText } from '#core/export/data-used.ts';
import type { FitResult, PosteriorResult, ProfileResult } from '#core/inference/analysis.ts';
import type { DataSet } from '#core/tables/data-set.ts';
import type { Cell, Sheet } from '#core/export/requests.ts';
import { listOutputs, listParameters } from '#core/model/parameters.ts';
import type { Model } from '#core/model/types.ts';
import { counted } from '#core/base/text.ts';
import { baseUnit, formatNumber, inUnit } from '#core/base/units.ts';
import type { WholeFile } from '../files/disk.ts';
import { tableText } from './print.ts';

/** What a sampler found, ready to be printed and written. */
export interface Sampled {
  readonly fit: FitResult | null;
  readonly result?: PosteriorResult;
  /** What `--out` writes where there is no best fit. */
  readonly model: Model;
  readonly warnings: readonly string[];
  /** Paragraphs, after those of the best fit. */
  readonly text: readonly string[];
  /** Keys for the top level of `--json`, and for each parameter in it, by address. */
  readonly json: object;
  readonly parametersJson: Readonly<Record<string, { readonly median: number }>>;
  /** The table of `--out`. */
  readonly sheet: () => Sheet;
  readonly writeFiles: (open: (path: string) => WholeFile) => void;
}

export interface Findings {
  readonly data: readonly DataSet[];
  /** The model as it was given. */
  readonly model: Model;
  readonly fit: FitResult | null;
  readonly profile?: ProfileResult;
  readonly sampled?: Sampled;
}

export const warningsOf = ({ fit, profile, sampled }: Findings): string[] =>
  [fit, profile, sampled].flatMap((result) => result?.warnings ?? []);

function parametersJson({ fit, sampled }: Findings): object {
  const best = (fit?.parameters ?? []).map(
    ({ address, value, error, unit, ...rest }) =>
      [
        address,
        {
          value,
          error,
          on_bound: rest.onBound,
          unconstrained: rest.unconstrained,
          degenerate_with: rest.degenerateWith,
          ...sampled?.parametersJson[address],
          unit,
        },
      ] as const,
  );
  const medians = Object.entries(sampled?.parametersJson ?? {}).map(
    ([address, keys]) => [address, { value: keys.median, error: null, ...keys }] as const,
  );
  return Object.fromEntries(fit ? best : medians);
}

export function findingsJson(findings: Findings): object {
  const { data, fit, profile, sampled } = findings;
  const leftOut = (fit?.leftOut ?? []).map(({ set, point, reason }) => ({
    file: data[set].name,
    point: point + 1,
    reason,
  }));
  return {
    chi2: fit?.chi2 ?? 0,
    dof: fit?.dof ?? 0,
    aic: fit?.aic ?? null,
    bic: fit?.bic ?? null,
    parameters: parametersJson(findings),
    correlations: fit?.correlations,
    points: fit?.pointCount ?? 0,
    left_out: leftOut.sort((a, b) => Number(a.file > b.file) - Number(a.file < b.file)),
    converged: fit?.converged,
    data: fit ? dataJson(fit, data) : undefined,
    pulls:
      fit?.pulls &&
      Object.fromEntries(
        fit.pulls.map(({ address, ...rest }) => [
          rest.kind === 'measured' ? `measured.${address}` : address,
          rest,
        ]),
      ),
    minima: fit?.minima?.map(({ chi2, values }) => ({
      chi2,
      values: Object.fromEntries(fit.parameters.map(({ address }, i) => [address, values[i]])),
    })),
    profile: profile && {
      parameter: profile.address,
      confidence: profile.confidence,
      side: profile.side,
      lower: profile.lower,
      upper: profile.upper,
      curve: profile.curve.map(({ value, deltaChi2 }) => ({ value, delta_chi2: deltaChi2 })),
    },
    ...sampled?.json,
    warnings: warningsOf(findings),
  };
}

/** People see each parameter in the unit that its model has it in. */
export function typedUnit(model: Model, address: string): { unit: string; shown: (value: number) => number } {
  const rows = [...listParameters(model), ...listOutputs(model)];
  const row = rows.find((each) => each.address === address.split('@')[0]);
  if (!row || /^(flux|energy)_scale@/.test(address)) return { unit: '', shown: (value) => value };
  const { typedUnit: unit, measure } = row;
  return { unit: unit || baseUnit(measure.dimension), shown: (value) => inUnit(value, unit, measure) };
}

export const table = (title: string, names: readonly string[], rows: Cell[][]): string =>
  rows.length > 0 ? tableText({ title, columns: names.map((name) => ({ name })), rows }) : '';

/** The pulls, each set's share of χ², and the other minima, where there are any. */
function detailsText(model: Model, fit: FitResult, data: readonly DataSet[]): string[] {
  const { pulls = [], shares = [], minima = [], parameters, dataUsed = [] } = fit;
  const rounded = (value: number): number => Number(value.toFixed(2));
  const pullRows = pulls.map(({ address, kind, value, mean, sigma, pull }) => {
    const { unit, shown } = typedUnit(model, address);
    return [address, ...[value, mean, sigma].map(shown), unit, rounded(pull), kind.replace('-', ' ')];
  });
  const minimaRows = parameters.map(({ address }, i) => {
    const { unit, shown } = typedUnit(model, address);
    return [address, ...minima.map(({ values }) => shown(values[i])), unit];
  });
  return [
    table('Pulls', ['of', 'value', 'expected', 'σ', 'unit', 'pull', 'kind'], pullRows),
    shares.length > 1
      ? table(
          'χ² by data set',
          ['data set', 'χ²', 'points'],
          shares.map(({ chi2, count }, set) => [data[set].name, rounded(chi2), count]),
        )
      : '',
    minima.length > 1
      ? table(
          'Distinct minima',
          ['parameter', ...minima.map((_, i) => `${i + 1}`), 'unit'],
          [['χ²', ...minima.map(({ chi2 }) => rounded(chi2)), ''], ...minimaRows],
        )
      : '',
    dataUsed.map(recordText).join('\n'),
  ];
}

function fitText(model: Model, fit: FitResult): string[] {
  const { chi2, dof, aic, bic, pointCount, leftOut, parameters, correlations } = fit;
  const rows = parameters.map((parameter) => {
    const { address, value, error } = parameter;
    const { unit, shown } = typedUnit(model, address);
    // A period or a date may be known to more digits than a table's usual four.
    const digits = error ? Math.ceil(Math.log10(Math.abs(value) / error)) + 1 : 0;
    return [
      address,
      digits > 4 ? formatNumber(shown(value), Math.min(digits, 15)) : shown(value),
      error === null ? null : shown(error),
      unit,
      parameterNote(parameter),
    ];
  });
  const fixed = (value: number): string => (value < 1e6 ? value.toFixed(2) : formatNumber(value));
  const matrix = correlations.map((row, i) => [
    `${i + 1} ${parameters[i].address}`,
    ...row.map((each, j) => (j < i && each !== null ? each.toFixed(2).padStart(5) : null)),
  ]);
  return [
    table(`Best fit of ${model.name}`, ['parameter', 'value', 'error', 'unit', 'note'], rows),
    `χ² = ${fixed(chi2)} for ${counted(dof, 'degree')} of freedom (${counted(pointCount, 'point')}, ${leftOut.length} left out)\nAIC = ${fixed(aic)}, BIC = ${fixed(bic)}`,
    parameters.length > 1
      ? table('Correlations', ['parameter', ...parameters.map((_, i) => `${i + 1}`.padStart(5))], matrix)
      : '',
  ];
}

function profileText(
  model: Model,
  { address, confidence, side, lower, upper, threshold }: ProfileResult,
): string {
  const { unit, shown } = typedUnit(model, address);
  const text = (value: number): string => `${formatNumber(shown(value))} ${unit}`.trim();
  const ends = [
    ...(lower === null ? [] : [`above ${text(lower)}`]),
    ...(upper === null ? [] : [`below ${text(upper)}`]),
  ];
  const level = `${formatNumber(100 * confidence, confidence > 0.99 ? 7 : 3)}% confidence${side === 'both' ? '' : ', one-sided'}`;
  return `Profile likelihood: ${address} is ${ends.join(' and ') || 'not bounded'} at ${level} (Δχ² = ${threshold.toFixed(2)})`;
}

export const findingsText = ({ model, data, fit, profile, sampled }: Findings): string[] => [
  ...(fit ? [...fitText(model, fit), ...detailsText(model, fit, data)] : []),
  ...(profile ? [profileText(model, profile)] : []),
  ...(sampled?.text ?? []),
];
