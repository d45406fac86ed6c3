/** The mean of a result over time, between two phases. */
import { createMemory } from '#core/base/memo.ts';
import { formatNumber } from '#core/base/units.ts';
import { fail } from '#core/model/json.ts';
import { wrapPhase } from '#core/model/laws/orbit.ts';
import type { ResolvedModel } from '#core/model/resolve.ts';
import type { Result } from '#core/model/result.ts';
import { stateAt } from '#core/model/state.ts';
import { addScaled } from './light-path.ts';
import { observe, type ObserveOptions } from './observe.ts';
import { phasePanels } from './phases.ts';

/** Kronrod's seven points on [−1, 1], each with its weight, and with its weight in the three-point Gauss rule. */
const RULE = [
  [0, 0.4509165386584741, 8 / 9],
  [0.4342437493468026, 0.4013974147759622, 0],
  [0.7745966692414834, 0.2684880898683334, 5 / 9],
  [0.9604912687080203, 0.1046562260264673, 0],
].flatMap(([x, ...weights]) =>
  x === 0
    ? [[x, ...weights]]
    : [
        [-x, ...weights],
        [x, ...weights],
      ],
);

/** A panel is halved while the two rules differ by more than this share of the mean. The finer rule is far better. */
const MISFIT = { standard: 4e-3, high: 5e-4 };
/** Below this share of a curve's peak, its error counts against that level. */
const FAINT = 5e-4;
const MOST_PANELS = 100;

/** The spectra of a result, on which the error is judged. */
const spectraOf = ({ sum, zones, light = {} }: Result): Float64Array[] => [
  sum,
  ...Object.values(light),
  ...zones.flatMap((zone) => [zone.sum, ...Object.values(zone.components), ...Object.values(zone.thermal)]),
];

/** Those, and every other array that is averaged. */
const curvesOf = (result: Result): Float64Array[] => [
  ...spectraOf(result),
  ...[result.foreground, ...result.zones.map(({ absorption }) => absorption)].flatMap((each) =>
    each ? [each.unabsorbed, each.tau] : [],
  ),
];

const numbersOf = ({ zones, distanceCm }: Result): Float64Array =>
  Float64Array.from([
    distanceCm,
    ...zones.flatMap(({ delta, energetics }) => [delta, ...Object.values(energetics)]),
  ]);

interface Panel {
  readonly from: number;
  readonly to: number;
  /** The integrals of `curvesOf` and then of `numbersOf`. */
  readonly integrals: readonly Float64Array[];
  readonly misfits: readonly Float64Array[];
}

function rangeOf(phases: readonly [number, number]): [from: number, span: number] {
  const [from, to] = phases;
  if (phases.length !== 2 || !Number.isFinite(from + to) || Math.abs(to - from) > 1)
    fail('phases', 'must be two phases at most one period apart, such as 0.9 and 0.45');
  return [wrapPhase(from), to >= from ? to - from : to - from + 1];
}

/** The depth that would give the mean absorbed spectrum from the mean unabsorbed one. */
function setMeanDepth(
  absorption: { tau: Float64Array; unabsorbed: Float64Array } | undefined,
  sum: Float64Array,
): void {
  absorption?.unabsorbed.forEach((unabsorbed, i) => {
    if (sum[i] > 0) absorption.tau[i] = Math.max(0, Math.log(unabsorbed / sum[i]));
  });
}

export function meanOverPhases(
  resolved: ResolvedModel,
  phases: readonly [number, number],
  options: ObserveOptions,
): Result {
  if (!resolved.orbit) fail('phases', 'this model has no orbit, so it has no phase');
  const [start, span] = rangeOf(phases);
  const { begin, memo } = createMemory();
  const resultAt = (phase: number, details = false): Result => {
    begin();
    return observe(stateAt(resolved, { phase: wrapPhase(phase) }), { ...options, details }, memo);
  };
  const result = {
    ...resultAt(start + span / 2, span === 0 && options.details),
    phases: [phases[0], phases[1]] as const,
  };
  if (span === 0) return result;

  const warnings = new Map<string, string>(); // one of each kind, whatever its figures
  const judged = spectraOf(result).length;
  function integrate(from: number, to: number): Panel {
    const integrals = [...curvesOf(result), numbersOf(result)].map(({ length }) => new Float64Array(length));
    const misfits = spectraOf(result).map(({ length }) => new Float64Array(length));
    for (const [x, weight, coarse] of RULE) {
      const phase = (from + to + x * (to - from)) / 2;
      const each = resultAt(phase);
      if (each.nu[0] !== result.nu[0])
        fail('frame', 'the Doppler factor follows the orbit, so a mean has no blob frame');
      [...curvesOf(each), numbersOf(each)].forEach((values, i) => {
        addScaled(integrals[i], values, (weight * (to - from)) / 2 / span);
        if (i < judged) addScaled(misfits[i], values, ((weight - coarse) * (to - from)) / 2 / span);
      });
      for (const text of each.warnings) {
        const kind = text.replace(/ \d[\d.e+-]*%?( ([kMGTPE]?eV|s|yr)\b)?/g, '');
        const dated = /phase/.test(text) ? text : `${text} (At phase ${formatNumber(wrapPhase(phase), 3)}.)`;
        if (!warnings.has(kind)) warnings.set(kind, text.includes('its link') ? text : dated);
      }
    }
    return { from, to, integrals, misfits };
  }

  const edges = phasePanels(resolved, start, start + span);
  let panels = edges.slice(1).map((to, i) => integrate(edges[i], to));
  const numbers = numbersOf(result);
  const totals = [...curvesOf(result), numbers];
  const misfit = MISFIT[resolved.model.settings.accuracy];
  for (let count = 0; count !== panels.length;) {
    count = panels.length;
    totals.forEach((total, i) =>
      panels.reduce((sum, { integrals }) => (addScaled(sum, integrals[i], 1), sum), total.fill(0)),
    );
    const floors = totals.map((total) => FAINT * total.reduce((most, each) => Math.max(most, each), 0));
    const isRough = ({ misfits }: Panel): boolean =>
      misfits.some((each, i) =>
        each.some((error, j) => Math.abs(error) > misfit * Math.max(totals[i][j], floors[i])),
      );
    if (count >= MOST_PANELS && panels.some(isRough))
      warnings.set(
        '',
        'The mean over phases has not converged everywhere: the model changes too sharply along the orbit.',
      );
    else
      panels = panels.flatMap((panel) => {
        const { from, to } = panel;
        return isRough(panel) ? [integrate(from, (from + to) / 2), integrate((from + to) / 2, to)] : panel;
      });
  }

  let next = 0;
  result.distanceCm = numbers[next++];
  for (const zone of result.zones) {
    zone.delta = numbers[next++];
    for (const row in zone.energetics) zone.energetics[row] = numbers[next++];
    setMeanDepth(zone.absorption, zone.sum);
  }
  setMeanDepth(result.foreground, result.sum);
  return { ...result, warnings: [...warnings.values()] };
}
