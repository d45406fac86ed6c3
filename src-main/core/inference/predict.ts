/** A model beside its data, with nothing fitted: what a plot of a fit draws. */
import type { Prediction, PredictionOptions, SeenLightCurve, SeenSpectrum } from './analysis.ts';
import { createAnswers } from './answers.ts';
import type { Observation, Question } from './kinds/kind.ts';
import { bandKeyOf } from './kinds/light-curves.ts';
import { checkedSets, createLikelihood } from './likelihood.ts';
import { clamp } from './parameters.ts';
import { type Clock, spanOf, type When } from './phases.ts';
import { sharesAt } from './shares.ts';

/** The phases at which a light curve is drawn. */
const PHASES = Float64Array.from({ length: 401 }, (_, i) => i / 400);
/** A set has at most this many curves: those with the most rows. */
const MOST_CURVES = 24;

function groupsOf(points: readonly Observation[], keyOf: (point: Observation) => string): Observation[][] {
  const groups = new Map<string, Observation[]>();
  for (const point of points) if (!groups.get(keyOf(point))?.push(point)) groups.set(keyOf(point), [point]);
  return [...groups.values()].sort((a, b) => b.length - a.length).slice(0, MOST_CURVES);
}

const rowsOf = (group: readonly Observation[]): number[] => [
  ...new Set(group.flatMap(({ point, shown }) => shown.rows ?? point)),
];

function phasesOf(when: When, clock: Clock): [number, number] {
  if (when.by === 'phase') return [when.from, when.to];
  const { from, length } = spanOf(when, clock);
  return length >= 1 ? [0, 1] : [from, (from + length) % 1];
}

/** Throws an InputError for data that a fit would refuse. */
export function predictData({ model, data, nuisance = {}, nu }: PredictionOptions): Prediction {
  const likelihood = createLikelihood({ model, data, free: [] });
  const { points, leftOut, clock } = likelihood.observations;
  const values = Float64Array.from(likelihood.parameters, ({ address, start, min, max }) =>
    clamp(Object.hasOwn(nuisance, address) ? nuisance[address] : start, min, max),
  );
  const [spectra, lightCurves] = [[] as SeenSpectrum[], [] as SeenLightCurve[]];
  const prediction = { ...sharesAt(likelihood, values, data.length), leftOut, spectra, lightCurves };
  if (!nu) return prediction;

  const ofSets = checkedSets(model, data);
  const curves: { questions: Question[]; into: Float64Array }[] = [];
  const ask = (questions: Question[]): Float64Array =>
    curves[curves.push({ questions, into: new Float64Array(questions.length) }) - 1].into;
  data.forEach(({ lightCurve, fluxScale, energyScale, sees, neutrinos, corrected }, set) => {
    const own = points.filter((point) => point.set === set).sort((a, b) => a.point - b.point);
    const isRow = ({ shown }: Observation): boolean => !!lightCurve && !shown.quantity;
    for (const group of groupsOf(own.filter(isRow), bandKeyOf)) {
      const at = (phase: number): Question => ({
        ...group[0],
        times: [{ when: { by: 'phase', from: phase, to: phase }, weight: 1 }],
      });
      lightCurves.push({
        set,
        rows: rowsOf(group),
        phase: PHASES.slice(),
        nufnu: ask(Array.from(PHASES, at)),
      });
    }
    const differs =
      fluxScale ||
      energyScale ||
      sees ||
      neutrinos ||
      (corrected && model.foreground) ||
      ofSets.states.some(({ sets }) => sets.includes(set));
    for (const group of groupsOf(
      own.filter((point) => !isRow(point)),
      ({ times }) => JSON.stringify(clock && times),
    )) {
      const { times } = group[0];
      const phases = clock && times.length > 0 ? phasesOf(times[0].when, clock) : undefined;
      if (!differs && !phases) continue;
      const precision =
        group.reduce(
          (most, { shown, flux }) =>
            Math.max(most, (shown.quantity ?? 'flux') === 'flux' ? (shown.value ?? flux) : 0),
          0,
        ) / 10;
      const nufnu = ask(
        Array.from(nu, (nuHz) => ({ set, times, precision, probes: [{ of: 'nufnu', nuHz }] })),
      );
      spectra.push({ set, rows: rowsOf(group), ...(phases && { phases }), nufnu });
    }
  });
  const questions = curves.flatMap((curve) => curve.questions);
  const { resolve, answer } = createAnswers({ model, data, free: [], ofSets }, questions);
  const answers = new Float64Array(questions.length);
  answer(values, resolve(values), answers);
  curves.reduce(
    (first, { into }) => (into.set(answers.subarray(first, first + into.length)), first + into.length),
    0,
  );
  return prediction;
}
