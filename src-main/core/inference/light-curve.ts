/** A model's fluxes over its orbit. They are read off one trace, so many phases cost no more than a few. */
import { createFluxModel, eclipseEdges, foregroundDepths } from '#core/engine/index.ts';
import { fail } from '#core/model/json.ts';
import { conjunctionsOf, wrapPhase } from '#core/model/laws/orbit.ts';
import { LIGHT_CURVE_LIMITS, type LightCurve, type LightCurveOptions } from '#core/model/light-curve.ts';
import { resolveModel } from '#core/model/resolve.ts';
import { stateAt } from '#core/model/state.ts';
import type { Model } from '#core/model/types.ts';
import { TRACES } from './answers.ts';
import { traceOrbit } from './orbit-trace.ts';
import { createProbeReader } from './probes.ts';

function phasesOf(phases: NonNullable<LightCurveOptions['phases']>): Float64Array {
  const count = typeof phases === 'number' ? phases : phases.length;
  if (!Number.isInteger(count) || count < 1 || count > LIGHT_CURVE_LIMITS.phases)
    fail('phases', `must number from 1 to ${LIGHT_CURVE_LIMITS.phases}`);
  if (typeof phases === 'number')
    return Float64Array.from({ length: count }, (_, i) => i / Math.max(1, count - 1));
  return phases.every(Number.isFinite) ? Float64Array.from(phases) : fail('phases', 'must be finite numbers');
}

/** Each flux is good to 1%, down to a hundredth of its value at inferior conjunction. */
export function lightCurve(model: Model, { bands, phases = 51 }: LightCurveOptions): LightCurve {
  const resolved = resolveModel(model);
  const orbit =
    resolved.orbit ?? fail('orbit', 'this model has none, so its light does not change with a phase');
  if (bands.length > LIGHT_CURVE_LIMITS.bands)
    fail('bands', `may number at most ${LIGHT_CURVE_LIMITS.bands}`);
  if (!bands.every(({ fromHz, toHz }) => fromHz > 0 && toHz > fromHz))
    fail('bands', 'each must run from a frequency above 0 to a higher one');
  const phase = phasesOf(phases);
  const dimmed = model.foreground !== undefined;
  const reader = createProbeReader(
    bands.map(({ fromHz, toHz, of = 'energy' }) => ({ probe: { of, fromHz, toHz }, dimmed })),
    true,
  );
  const flux = createFluxModel(reader.nu, { foreground: false });
  const fluxesAt = (each: number): Float64Array => {
    const state = stateAt(resolved, { phase: each });
    return reader.read(flux(state), [], (nu) => foregroundDepths(state, nu), new Float64Array(bands.length));
  };
  const needs = Array.from(fluxesAt(conjunctionsOf(orbit).inferior), (clear) => ({
    shortest: 0,
    precision: clear / 100,
  }));
  const trace = traceOrbit(orbit, eclipseEdges(resolved), fluxesAt, needs, TRACES[model.settings.accuracy]);
  const means = Array.from(phase, (each) => trace({ from: wrapPhase(each), length: 0 }));
  return { phase, fluxes: bands.map((_, band) => Float64Array.from(means, (mean) => mean(band))) };
}
