/** The tables of a fit and a sweep, the same in the app and on the command line. */
import { sweepOutputs } from '#core/inference/sweep-outputs.ts';
import type {
  FitResult,
  FittedParameter,
  ProfileResult,
  SweepOptions,
  SweepRow,
} from '#core/inference/analysis.ts';
import type { DataSet } from '#core/tables/data-set.ts';
import type { Cell, Sheet, SheetHead } from './requests.ts';
import { slotIndex } from '#core/model/resolve.ts';
import { slotsOf } from '#core/model/slots.ts';
import { baseUnit } from '#core/base/units.ts';
import { VERSION } from '#core/base/version.ts';
import { FLUX_UNIT, numbers, text } from './columns.ts';

export * from './posterior-sheets.ts';

export const parameterNote = ({ onBound, unconstrained, degenerateWith }: FittedParameter): string =>
  [
    ...(onBound ? [`on its ${onBound}`] : []),
    ...(unconstrained ? ['unconstrained'] : []),
    ...(degenerateWith.length > 0 ? [`degenerate with ${degenerateWith.join(', ')}`] : []),
  ].join('; ');

export function fitSheet({ model, parameters, chi2, dof, aic, bic, warnings }: FitResult): Sheet {
  return {
    title: `Best fit of ${model.name}`,
    meta: { galsed_version: VERSION, chi2, dof, aic, bic, warnings },
    columns: [text('parameter'), ...numbers('value', 'error'), text('unit'), text('note')],
    rows: parameters.map((each) => [each.address, each.value, each.error, each.unit, parameterNote(each)]),
  };
}

export function residualSheet({ model, residuals }: FitResult, data: readonly DataSet[]): Sheet {
  return {
    title: `Residuals of ${model.name}`,
    columns: [
      text('data_set'),
      { name: 'point' },
      { name: 'nu', unit: 'Hz' },
      { name: 'nufnu', unit: FLUX_UNIT },
      { name: 'upper_limit', type: 'flag' },
      { name: 'model', unit: FLUX_UNIT },
      { name: 'residual' },
    ],
    rows: residuals.map(({ set, point, nu_hz, upper_limit, model: flux, residual }) => {
      const { name, points } = data[set];
      return [name, point + 1, nu_hz, points[point].nufnu, upper_limit, flux, residual];
    }),
  };
}

export const profileSheet = ({ address, unit, curve }: ProfileResult): Sheet => ({
  title: `Profile likelihood of ${address}`,
  columns: [{ name: address, unit }, { name: 'delta_chi2' }],
  rows: curve.map(({ value, deltaChi2 }) => [value, deltaChi2]),
});

/** The head of a sweep's table, and a function that gives the cells of each row. Nothing in it tells one shard from another. */
export function sweepTable(options: SweepOptions): SheetHead & { cellsOf: (row: SweepRow) => Cell[] } {
  const { model, axes, nu = [] } = options;
  const slots = slotsOf(model);
  // NH_cold_to_rel_e is both a parameter and a row of the report.
  const outputs = sweepOutputs(options).filter(({ name }) => !axes.some(({ address }) => address === name));
  const frequencies = Array.from(nu);
  return {
    title: `Sweep of ${model.name}`,
    meta: { galsed_version: VERSION },
    columns: [
      ...axes.map(({ address }) => ({
        name: address,
        unit: baseUnit(slots[slotIndex(slots, address)].spec.dimension),
      })),
      ...outputs.map(({ name, unit }) => ({ name, unit })),
      ...frequencies.map((each) => ({
        name: `nufnu_${each.toExponential(5).replace('+', '')}_Hz`,
        unit: FLUX_UNIT,
      })),
      text('error'),
    ],
    cellsOf: (row) => [
      ...row.values,
      ...outputs.map(({ name }) => row.outputs[name] ?? null),
      ...frequencies.map((_, i) => row.curve?.[i] ?? null),
      row.error ?? null,
    ],
  };
}
