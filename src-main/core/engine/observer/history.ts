/** A source through its life: each evolving zone's size, field, power and energy, and the flux in any bands. */
import { InputError } from '#core/base/errors.ts';
import {
  type EnergyBudget,
  FATES,
  type History,
  HISTORY_LIMITS,
  type HistoryOptions,
  type ZoneHistory,
} from '#core/model/history.ts';
import { fail } from '#core/model/json.ts';
import { type ResolvedModel, type ResolvedZone, resolveModel } from '#core/model/resolve.ts';
import { ageOf, stateAt, timeText } from '#core/model/state.ts';
import type { Model } from '#core/model/types.ts';
import { energyBudgets, injectedPower } from '../zone/past/budget.ts';
import { ZoneTimes } from '../zone/past/zone-times.ts';
import { bandFlux } from './derived.ts';
import { evaluateResolved } from './evaluate.ts';
import { activeZones, resolutionOf } from './light-path.ts';

function agesOf(
  today: ResolvedModel,
  ageS: number,
  { fromS, toS = ageS, points = 50 }: HistoryOptions,
): Float64Array {
  const youngest = Math.min(
    ageS,
    ...activeZones(today).flatMap(({ past, values }) => (past ? values.age : [])),
  );
  const birth = ageS - youngest;
  const first = fromS ?? (toS > birth ? birth + Math.min(youngest, toS - birth) / 300 : toS / 300);
  if (!(toS > 0 && toS < Infinity)) fail('toS', 'must be a finite age above 0');
  if (!(first > 0 && first < toS))
    fail('fromS', `must be an age above 0, and below the last, which is ${timeText(toS)}`);
  if (!(Number.isInteger(points) && points >= 2 && points <= HISTORY_LIMITS.points))
    fail('points', `must be a whole number from 2 to ${HISTORY_LIMITS.points}`);
  const inner = Array.from(
    { length: points - 2 },
    (_, i) => first * (toS / first) ** ((i + 1) / (points - 1)),
  );
  const ages = [first, ...inner.filter((each) => Math.abs(each / ageS - 1) > 1e-9), toS];
  return Float64Array.from(ageS > first && ageS < toS ? [...ages, ageS] : ages).sort();
}

/** `zone` is that of the last age, and `behindS` says how long before that each age is. */
function* zoneHistory(
  zone: ResolvedZone,
  last: ResolvedModel,
  behindS: Float64Array,
): Generator<void, ZoneHistory> {
  const seconds = behindS.map((behind) => zone.values.t - behind);
  const times = new ZoneTimes(
    zone,
    resolutionOf(last),
    last.distanceCm,
    seconds.find((each) => each > 0),
  );
  const curve = (at: (seconds: number) => number): Float64Array =>
    seconds.map((each) => (each > 0 ? at(each) : 0));
  const [R, B, v_exp] = ['R', 'B', 'v_exp'].map((name) => curve((each) => times.at(each).values[name]));
  const L_inj = curve((each) => zone.emitters.reduce((sum, _, i) => sum + injectedPower(times, i, each), 0));
  const budgets = yield* energyBudgets(
    times,
    Array.from(seconds, (each) => Math.log(Math.max(0, each) / zone.values.t)),
  );
  const terms = (['injected', ...FATES] as const).map((term) => [
    term,
    Float64Array.from(budgets, (each) => each[term]),
  ]);
  return {
    name: zone.part.name,
    R,
    B,
    v_exp,
    L_inj,
    budget: Object.fromEntries(terms) as EnergyBudget<Float64Array>,
  };
}

/** It pauses after each age, for a caller that has other work to do. */
export function* historyInSteps(
  model: Model | ResolvedModel,
  options: HistoryOptions = {},
): Generator<void, History> {
  const today = 'slots' in model ? model : resolveModel(model);
  const ageS =
    ageOf(today) ?? fail('', 'this model has no past: no zone evolves, and no emitter has a finite age');
  const timeS = agesOf(today, ageS, options);
  const { bands = [] } = options;
  if (bands.length > HISTORY_LIMITS.bands)
    fail('band', `at most ${HISTORY_LIMITS.bands} bands can be followed`);
  const lastS = timeS[timeS.length - 1];
  const last = stateAt(today, { at: lastS });
  const warnings = evaluateResolved(last, { nu: [1e9] }).warnings.map((text) =>
    lastS === ageS ? text : `At the age ${timeText(lastS)}: ${text}`,
  );

  // Near its birth a zone may leave bounds that hold for any model that is observed, and then has no spectrum.
  const refused: InputError[] = [];
  const states = Array.from(bands.length > 0 ? timeS : [], (at) => {
    try {
      return stateAt(today, { at });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return void refused.push(error);
    }
  });
  if (refused.length > 0)
    warnings.push(
      `${refused.length} of the ${timeS.length} ages have no flux. ${refused[refused.length - 1].message}`,
    );

  const behindS = timeS.map((each) => lastS - each);
  const result: History = { ageS, timeS, zones: [], bands: [], warnings };
  for (const [nuLowHz, nuHighHz] of bands) {
    const [energyFluxErgPerCm2S, photonFluxPerCm2S] = [0, 1].map(() => timeS.map(() => NaN));
    for (const [i, state] of states.entries()) {
      if (!state) continue;
      const flux = bandFlux(state, nuLowHz, nuHighHz);
      energyFluxErgPerCm2S[i] = flux.energyFluxErgPerCm2S;
      photonFluxPerCm2S[i] = flux.photonFluxPerCm2S;
      yield;
    }
    result.bands.push({ nuLowHz, nuHighHz, energyFluxErgPerCm2S, photonFluxPerCm2S });
  }
  for (const zone of activeZones(last))
    if (zone.past) result.zones.push(yield* zoneHistory(zone, last, behindS));
  return result;
}

/** R, B, the injected power, the energy budget and the flux in bands, at ages that are evenly spread in their logarithm. */
export function history(model: Model | ResolvedModel, options?: HistoryOptions): History {
  const steps = historyInSteps(model, options);
  let step = steps.next();
  while (!step.done) step = steps.next();
  return step.value;
}
