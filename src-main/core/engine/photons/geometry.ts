/** How a uniform sphere or shell holds and loses its own light. docs/physics.md derives the shell's formulas. */
import { forGaussNodes } from '../numerics/quadrature.ts';

export interface Transfer {
  /** f: the fraction of the emitted light that escapes. */
  readonly escape: number;
  /** (1 − f)/α, the mean path of a photon in the zone: the mean intensity is j times this. */
  readonly pathCm: number;
}

export interface Geometry {
  readonly radiusCm: number;
  /** R for a sphere, and R − R_in for a shell. */
  readonly thicknessCm: number;
  readonly volumeCm3: number;
  readonly transfer: (absorptionPerCm: number) => Transfer;
}

function sphereTransfer(diameterCm: number, absorptionPerCm: number): Transfer {
  const tau = absorptionPerCm * diameterCm;
  if (tau < 0.05) {
    const held = 3 / 8 - tau * (1 / 10 - tau * (1 / 48 - tau / 280));
    return { escape: 1 - tau * held, pathCm: diameterCm * held };
  }
  const dimmed = Math.exp(-tau);
  const escape = (3 / tau) * (0.5 + dimmed / tau - (1 - dimmed) / (tau * tau));
  return { escape, pathCm: (1 - escape) / absorptionPerCm };
}

/** Lines of sight that miss the cavity add up to a sphere. Those through it are summed by their length. */
function shellTransfer(radiusCm: number, innerCm: number, volumeCm3: number): Geometry['transfer'] {
  const shortest = 2 * (radiusCm - innerCm);
  const span = 0.5 * Math.log1p((2 * innerCm) / (radiusCm - innerCm));
  const longest = shortest * Math.exp(span);
  const outerShare = ((Math.PI / 6) * longest ** 3) / volumeCm3;
  const chords: { lengthCm: number; share: number }[] = [];
  forGaussNodes(0, span, 0.7, (lnShorter, weight) => {
    const lengthCm = longest * Math.exp(-lnShorter);
    chords.push({
      lengthCm,
      share: ((Math.PI / 8) * lengthCm ** 3 * Math.expm1(4 * lnShorter) * weight) / volumeCm3,
    });
  });
  return (absorptionPerCm) => {
    const outer = sphereTransfer(longest, absorptionPerCm);
    let [escape, pathCm] = [outerShare * outer.escape, outerShare * outer.pathCm];
    for (const { lengthCm, share } of chords) {
      const tau = absorptionPerCm * lengthCm;
      const passed = tau < 1e-4 ? 1 - tau / 2 : -Math.expm1(-tau) / tau;
      escape += share * passed;
      pathCm += share * lengthCm * (tau < 1e-4 ? 0.5 - tau / 6 : (1 - passed) / tau);
    }
    return { escape, pathCm };
  };
}

export function geometryOf(radiusCm: number, innerCm = 0): Geometry {
  const thicknessCm = radiusCm - innerCm;
  const volumeCm3 =
    ((4 * Math.PI) / 3) * thicknessCm * (radiusCm * radiusCm + radiusCm * innerCm + innerCm * innerCm);
  const transfer: Geometry['transfer'] =
    innerCm > 0
      ? shellTransfer(radiusCm, innerCm, volumeCm3)
      : (absorption) => sphereTransfer(2 * radiusCm, absorption);
  return { radiusCm, thicknessCm, volumeCm3, transfer };
}
