/** The energetic report as people read it, on the screen and in print: the rows that apply, with their words and units. */
import { type Measure, parseQuantity } from '#core/base/units.ts';
import { LAWS } from './catalogue/evolution.ts';
import { type ReportRow, reportRowsOf } from './catalogue/report.ts';
import type { Result } from './result.ts';
import type { Model } from './types.ts';

export interface ReportLine extends ReportRow {
  /** One for each zone. A zone that has no such row leaves a gap. */
  readonly values: (number | undefined)[];
}

const LAW_OUTPUTS = new Map(Object.values(LAWS).flatMap(({ outputs }) => Object.entries(outputs)));

/** A law's output has the unit that it has among the parameters. Any other row is in CGS. */
export function lawUnitOf(name: string): { unit: string; measure: Measure } | undefined {
  const spec = LAW_OUTPUTS.get(name);
  return spec && { unit: parseQuantity(spec.initial, spec).unit, measure: spec };
}

const WORDS: readonly (readonly [RegExp, string])[] = [
  [/^(jet_)?L_Sync(_rf)?$/, 'Synchrotron'],
  [/^(jet_)?L_SSC(_rf)?$/, 'Self-Compton'],
  [/^(?:jet_)?L_EC_(.+?)(_rf)?$/, 'IC on $1'],
  [/^(jet_)?L_pp_gamma(_rf)?$/, 'π⁰ decay'],
  [/^(U|jet_L)_e$/, 'Electrons'],
  [/^(U|jet_L)_p$/, 'Protons'],
  [/^(U|jet_L)_p_cold$/, 'Cold protons'],
  [/^(U|jet_L)_B$/, 'Magnetic field'],
  [/^U_p_target$/, 'Gas'],
  [/^U_Synch$/, 'Synchrotron light'],
  [/^U_Synch_DRF$/, 'Synchrotron, at rest'],
  [/^U_(.+)_DRF$/, '$1, at rest'],
  [/^U_(.+)$/, '$1 light'],
  [/^W_B$/, 'Energy in the field'],
  [/^BulkLorentzFactor$/, 'Γ'],
  [/^jet_L_rad$/, 'Radiation'],
  [/^jet_L_kin$/, 'Particles'],
  [/^jet_L_tot$/, 'Total'],
];

/** What a row is, in plain words. */
export function wordsFor(name: string): string | undefined {
  const [pattern, words] = WORDS.find(([each]) => each.test(name)) ?? [];
  return LAW_OUTPUTS.get(name)?.label ?? (pattern && words && name.replace(pattern, words));
}

/** False for a row that repeats a parameter, or that means something only in a jet. `address` is ROW or ZONE.ROW. */
export function rowApplies(address: string, { zones }: Model): boolean {
  const name = address.slice(address.indexOf('.') + 1);
  if (name === 'BulkLorentzFactor' || name === 'U_p_cold') return zones.some(({ kind }) => kind === 'beamed');
  return name !== 'NH_cold_to_rel_e';
}

/** The rows of every zone's report, side by side, by group. Only the `full` one has rows that are zero, which come last. */
export function reportGroups(
  model: Model,
  result: Result,
  full: boolean,
): [group: string, lines: ReportLine[]][] {
  const lines = new Map<string, ReportLine>();
  result.zones.forEach(({ name, energetics }, index) => {
    const zone = model.zones.find((each) => each.name === name);
    for (const row of zone ? reportRowsOf(zone) : []) {
      const line = lines.get(row.name) ?? { ...row, values: result.zones.map(() => undefined) };
      line.values[index] = energetics[row.name];
      lines.set(row.name, line);
    }
  });
  const isZero = ({ values }: ReportLine): number => Number(!values.some(Boolean));
  const sorted = [...lines.values()]
    .filter((line) => full || (!isZero(line) && rowApplies(line.name, model)))
    .sort((a, b) => isZero(a) - isZero(b));
  return ['History', 'Luminosities', 'Energy densities', 'Jet power', 'Zone']
    .map((group): [string, ReportLine[]] => [group, sorted.filter((line) => line.group === group)])
    .filter(([, members]) => members.length > 0);
}
