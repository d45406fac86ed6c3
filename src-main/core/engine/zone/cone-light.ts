/** A cone's synchrotron light. Each slice has the spectrum of the base, moved by its field and scaled by its density. */
import { C_CM_PER_S, DEGREE_RAD } from '#core/base/constants.ts';
import { exp } from '#core/base/exp.ts';
import type { Values } from '#core/model/catalogue/spec.ts';
import type { Beaming } from '#core/model/catalogue/zones.ts';
import { CubicTable, once } from '../numerics/cubic-table.ts';
import type { Resolution } from '../numerics/resolution.ts';
import { Spectrum } from '../numerics/spectrum.ts';
import type { Population } from '../particles/population.ts';
import { type OwnLight, seedOf } from '../processes/own-light.ts';
import type { Seed } from '../radiation/seed-table.ts';
import { Synchrotron } from '../radiation/synchrotron.ts';
import { slicesOf, spanOf, weightedVolume } from './cone.ts';
import { lnEscape, lnMeanPath } from './cylinder.ts';

/** Below all the electrons, νj goes as ν^(4/3) and α as ν^(−5/3). */
const [EMISSION_SLOPE, ABSORPTION_SLOPE] = [4 / 3, -5 / 3];

/** ln 4πνj and ln α at the base, against ln ε, up to `to`. */
function baseOf(
  process: Synchrotron,
  step: number,
): { lnEmission: (x: number) => number; lnAbsorption: (x: number) => number; to: number } {
  const [from, to] = [process.from - 5, process.to - 1];
  const absorptions: number[] = [];
  const ln = (value: number): number => Math.log(Math.max(value, Number.MIN_VALUE));
  const emission = new CubicTable(from, to, step, (lnEnergy) => {
    process.compute(lnEnergy);
    absorptions.push(ln(process.absorptionPerCm));
    return ln(process.emissivity);
  });
  let next = 0;
  const absorption = new CubicTable(from, to, step, () => absorptions[next++]);
  return {
    lnEmission: (x) => emission.at(x) + (x < from ? EMISSION_SLOPE * (x - from) : 0),
    lnAbsorption: (x) => absorption.at(x) + (x < from ? ABSORPTION_SLOPE * (x - from) : 0),
    to,
  };
}

export function coneLight(
  electrons: readonly Population[],
  fieldGauss: number,
  form: Values,
  { delta, thetaDeg }: Beaming,
  absorbed: boolean,
  resolution: Resolution,
): OwnLight {
  const { R_H, theta_open, m_B, m_N } = form;
  const process = new Synchrotron(electrons, fieldGauss);
  const { lnEmission, lnAbsorption, to: baseTo } = baseOf(process, 0.25 * resolution.panelWidth);
  const lnDiameter = Math.log(2 * R_H * Math.tan(theta_open * DEGREE_RAD));
  // A ray crosses the jet at θ, and meets α′/δ. It cannot be nearer to the axis than the jet's own side is.
  const lnSlant = -Math.log(
    delta * Math.max(Math.sin(thetaDeg * DEGREE_RAD), Math.sin(theta_open * DEGREE_RAD)),
  );
  const steepness = Math.abs(m_N + 1) + 2.5 * Math.abs(m_B);
  const slices = slicesOf(form, resolution.panelWidth * Math.min(1, 2.8 / steepness));
  const lnDepthAt = (x: number, lnHeight: number): number =>
    absorbed ? lnDiameter + lnAbsorption(x) + (1 + m_N - m_B) * lnHeight : -Infinity;

  const shift = m_B * spanOf(form);
  const [from, to] = [process.from + Math.min(0, shift), baseTo + Math.max(0, shift)];
  /** The mean of 4πνj per particle, times a factor that depends on a slice's depth and goes as a power of its height. */
  const meanOf = (
    lnFactor: (lnTau: number) => number,
    lnOffset: number,
    index: number,
    scale: number,
  ): Spectrum => {
    const at = (lnEnergy: number): number => {
      let total = 0;
      for (const { lnHeight, share } of slices) {
        const x = lnEnergy - m_B * lnHeight;
        if (x < baseTo)
          total +=
            share * exp(lnEmission(x) + index * lnHeight + lnFactor(lnDepthAt(x, lnHeight) + lnOffset));
      }
      return scale * total;
    };
    return new Spectrum(
      { at, from, to, faintPartsCount: true },
      { ...resolution, spectrumWidth: 0.7 * resolution.spectrumWidth },
    );
  };
  const escaping = meanOf(lnEscape(), lnSlant, 2 * m_B, 1);
  const inside = meanOf(lnMeanPath(), 0, 2 * m_B + m_N + 1, exp(lnDiameter) / C_CM_PER_S);

  const seed = once((): Seed => {
    const lnDepth = Math.min(lnDepthAt(process.from, 0), lnDepthAt(process.from, spanOf(form)));
    const thin =
      (process.powerErgPerCm3S() * weightedVolume(form, m_N + 2 * m_B)) / weightedVolume(form, m_N);
    return seedOf(inside, lnDepth, escaping.integral / thin, resolution);
  });
  return { escaping, inside, seed, mostInside: () => inside.integral };
}
