/** Finds a saved model's regions and parameters in what JetSeT 1.2 and 1.3 pickle. */
import { InputError } from '#core/base/errors.ts';
import { MODEL_LIMITS } from '#core/base/limits.ts';
import { listOf, numberOf, type Pickled, PythonObject, textOf, valueAt } from './pickle.ts';

export interface SavedParameter {
  readonly name: string;
  /** Linear, as are the ranges. It is NaN for one that is not a number, such as `disk_type`. */
  readonly value: number;
  readonly frozen: boolean;
  readonly log: boolean;
  readonly unit: string;
  readonly fitRange: readonly [number | undefined, number | undefined];
  readonly bounds: readonly [number | undefined, number | undefined];
  readonly wasFitted: boolean;
  /** What it depends on: an expression, the source of a function, or the same parameter of another region. */
  readonly dependence?: { readonly expression?: string; readonly source?: string; readonly region?: string };
}

export interface SavedRegion {
  readonly name: string;
  readonly className: string;
  /** The region's own dict, for what has no field here. */
  readonly entries: Pickled;
  readonly distribution: Pickled | undefined;
  readonly parameters: ReadonlyMap<string, SavedParameter>;
  /** The components that it has, with their states. */
  readonly components: ReadonlyMap<string, string>;
}

export interface SavedModel {
  readonly name: string;
  readonly version: string;
  readonly regions: readonly SavedRegion[];
  /** The names of a composite's parts that are not regions, such as templates. */
  readonly others: readonly string[];
  readonly compositeExpression: string | undefined;
  /** The distance with which JetSeT computes, where the file keeps one. */
  readonly distanceCm: number | undefined;
}

const shortText = (value: Pickled | undefined): string | undefined => textOf(value)?.slice(0, 2000);

function readParameter(name: string, saved: Pickled, log: boolean): SavedParameter {
  const linear = (key: string): number | undefined => {
    const value = numberOf(valueAt(saved, key));
    return value !== undefined && log ? 10 ** value : value;
  };
  const range = (low: string, high: string): SavedParameter['bounds'] => [linear(low), linear(high)];
  const flag = (key: string): boolean => numberOf(valueAt(saved, key)) === 1;
  const units = valueAt(saved, 'units');
  const dependence = flag('_linked')
    ? { region: shortText(valueAt(saved, '_linked_root_model', 'name')) }
    : {
        expression: shortText(valueAt(saved, '_depending_par_expr')),
        source: shortText(valueAt(saved, '_par_expr_text')),
      };
  return {
    name,
    value: linear('val') ?? NaN,
    frozen: flag('frozen'),
    log,
    unit: shortText(units) ?? shortText(listOf(valueAt(units, '_names'))[0]) ?? '',
    fitRange: range('fit_range_min', 'fit_range_max'),
    bounds: range('val_min', 'val_max'),
    wasFitted: numberOf(valueAt(saved, 'best_fit_err')) !== undefined,
    dependence: flag('_is_dependent') || flag('_linked') ? dependence : undefined,
  };
}

const LOGGED_TYPES = ['low-energy-cut-off', 'high-energy-cut-off', 'turn-over-energy'];

function readRegion(entries: Pickled): SavedRegion | undefined {
  const pars = valueAt(entries, 'pars');
  if (!(pars instanceof Map) || !pars.has('z_cosm')) return undefined;
  if (pars.size > MODEL_LIMITS.variables)
    throw new InputError(`a region has more parameters than the limit of ${MODEL_LIMITS.variables}`);
  const distribution = valueAt(entries, 'custom_emitters_distribution');
  const logValues =
    (valueAt(distribution, '_log_values') ?? valueAt(entries, 'emitters_distribution_log_values')) === true;
  const parameters = new Map<string, SavedParameter>();
  for (const [name, saved] of pars) {
    if (typeof name !== 'string' || name.length > 200) continue;
    const isLog = valueAt(distribution, 'parameters', name, '_val', '_islog');
    const type = textOf(valueAt(saved, 'par_type')) ?? '';
    const log =
      typeof isLog === 'boolean'
        ? isLog
        : logValues && (LOGGED_TYPES.includes(type) || /^(gmin|gmax|gamma)/.test(name));
    parameters.set(name, readParameter(name, saved, log));
  }
  // Version 1.2 saves a plain dict, whose class shows only in the method that keeps its redshift at zero.
  const method = valueAt(pars, 'z_cosm', '_depending_par_expr');
  const owner =
    entries instanceof PythonObject ? entries : method instanceof PythonObject ? method.args[1] : undefined;
  const states = listOf(valueAt(entries, 'spectral_components_state'));
  const names = listOf(valueAt(entries, 'spectral_components_name')).slice(0, 100);
  return {
    name: shortText(valueAt(entries, 'name')) ?? 'region',
    className: owner instanceof PythonObject ? owner.name : 'Jet',
    entries,
    distribution,
    parameters,
    components: new Map(names.map((name, i) => [shortText(name) ?? '', shortText(states[i]) ?? 'on'])),
  };
}

export function readSavedModel(root: Pickled): SavedModel {
  const composite = valueAt(root, 'components', '_components_list');
  const parts = composite === undefined ? [root] : listOf(composite);
  if (parts.length > MODEL_LIMITS.zones)
    throw new InputError(`the model has more parts than the limit of ${MODEL_LIMITS.zones}`);
  const read = parts.map(readRegion);
  const regions = read.filter((region) => region !== undefined);
  if (regions.length === 0)
    throw new InputError(
      "this pickle holds no emitting region: it must be what JetSeT's save_model writes for a model or a FitModel",
    );
  const distances = [root, regions[0].entries].map((owner) => numberOf(valueAt(owner, 'cosmo', '_DL_cm')));
  return {
    name: shortText(valueAt(root, 'name')) ?? regions[0].name,
    version: shortText(valueAt(regions[0].entries, 'version')) ?? '',
    regions,
    others: parts.filter((_, i) => !read[i]).map((part) => shortText(valueAt(part, 'name')) ?? 'a part'),
    compositeExpression: shortText(valueAt(root, '_composite_expr')),
    distanceCm: distances.find((distance) => distance !== undefined && distance > 0),
  };
}
