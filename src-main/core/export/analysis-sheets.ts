/** The tables of a fit and a sweep, the same in the app and on the command line. */
import { sweepOutputs } from '#core/inference/sweep-outputs.ts';
import type {
  FitResult,
  FittedParameter,
  ProfileResult,
  Residual,
  SweepOptions,
  SweepRow,
} from '#core/inference/analysis.ts';
import type { DataSet } from '#core/tables/data-set.ts';
import type { Cell, Sheet, SheetColumn, SheetHead } from './requests.ts';
import { slotIndex } from '#core/model/resolve.ts';
import { slotsOf } from '#core/model/slots.ts';
import { baseUnit } from '#core/base/units.ts';
import { VERSION } from '#core/base/version.ts';
import { printedForms } from './paper-table.ts';
import { dataMeta } from './data-used.ts';
import { FLUX_UNIT, inTev, numbers, text } from './columns.ts';

export * from './posterior-sheets.ts';

export const parameterNote = ({ onBound, unconstrained, degenerateWith }: FittedParameter): string =>
  [
    ...(onBound ? [`on its ${onBound}`] : []),
    ...(unconstrained ? ['unconstrained'] : []),
    ...(degenerateWith.length > 0 ? [`degenerate with ${degenerateWith.join(', ')}`] : []),
  ].join('; ');

/** With a profile, the printed table has its interval or limit. */
export function fitSheet(fit: FitResult, profile?: ProfileResult): Sheet {
  const { model, parameters, chi2, dof, aic, bic, warnings } = fit;
  const slots = slotsOf(model);
  const asEnergy = ({ address, nuisance, value, error }: FittedParameter): Cell[] => {
    const slot = slots.find((each) => each.address === (nuisance?.of ?? address));
    return [value, error].map((each) => inTev(slot, each));
  };
  return {
    title: `Best fit of ${model.name}`,
    printed: printedForms([{ model, result: profile ?? fit }]),
    meta: { galsed_version: VERSION, chi2, dof, aic, bic, warnings, ...dataMeta(fit) },
    columns: [
      text('parameter'),
      ...numbers('value', 'error'),
      text('unit'),
      text('note'),
      ...['energy', 'energy_error'].map((name) => ({ name, unit: 'TeV' })),
    ],
    rows: parameters.map((each) => [
      each.address,
      each.value,
      each.error,
      each.unit,
      parameterNote(each),
      ...asEnergy(each),
    ]),
  };
}

/** For a bow-tie's index or curvature, `nufnu`, `model` and the errors hold that `quantity`, which has no unit. */
export function residualSheet(fit: FitResult, data: readonly DataSet[]): Sheet {
  const flux = (name: string): SheetColumn => ({ name, unit: FLUX_UNIT });
  const has = (key: keyof Residual): boolean => fit.residuals.some((each) => each[key] !== undefined);
  const extras: [SheetColumn, (residual: Residual) => Cell][] = [];
  if (has('lower_limit')) extras.push([{ name: 'lower_limit', type: 'flag' }, (each) => !!each.lower_limit]);
  if (has('quantity')) extras.push([text('quantity'), (each) => each.quantity ?? 'flux']);
  for (const name of ['phase', 'phase_span'] as const)
    if (has(name)) extras.push([{ name }, (each) => each[name] ?? null]);
  if (has('rows')) extras.push([{ name: 'rows' }, (each) => each.rows?.length ?? 1]);
  return {
    title: `Residuals of ${fit.model.name}`,
    meta: { galsed_version: VERSION, ...dataMeta(fit) },
    columns: [
      text('data_set'),
      { name: 'point' },
      { name: 'nu', unit: 'Hz' },
      flux('nufnu'),
      { name: 'upper_limit', type: 'flag' },
      flux('model'),
      { name: 'residual' },
      ...['err_lo', 'err_hi'].map(flux),
      ...extras.map(([column]) => column),
    ],
    rows: fit.residuals.map((each) => {
      const { set, point, nu_hz, upper_limit, model, residual, err_lo = null, err_hi = null } = each;
      const { name, points } = data[set];
      const value = each.value ?? points[point].nufnu;
      return [
        name,
        point + 1,
        nu_hz,
        value,
        upper_limit,
        model,
        residual,
        err_lo,
        err_hi,
        ...extras.map(([, cell]) => cell(each)),
      ];
    }),
  };
}

export function profileSheet({ address, unit, curve, fit }: ProfileResult): Sheet {
  const slot = slotsOf(fit.model).find((each) => each.address === address.split('@')[0]);
  const isLorentz = inTev(slot, 1) !== null;
  return {
    title: `Profile likelihood of ${address}`,
    meta: { galsed_version: VERSION, ...dataMeta(fit) },
    columns: [
      { name: address, unit },
      { name: 'delta_chi2' },
      ...(isLorentz ? [{ name: 'energy', unit: 'TeV' }] : []),
    ],
    rows: curve.map(({ value, deltaChi2 }) => [value, deltaChi2, ...(isLorentz ? [inTev(slot, value)] : [])]),
  };
}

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
