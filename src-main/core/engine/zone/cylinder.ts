/** How a long, uniform cylinder holds and loses its own light. τ is the depth across its diameter. */
import { exp } from '#core/base/exp.ts';
import { CubicTable, once } from '../numerics/cubic-table.ts';
import { integrate } from '../numerics/quadrature.ts';

/** Below this ln τ a cylinder is thin to 1e-5, and above it thick. */
const LN_TAU_LIMIT = 12;
const STEP = 0.25;

/** A function of τ that is level where it is thin, and goes as 1/τ where it is thick. */
function tabulated(valueAt: (tau: number) => number): (lnTau: number) => number {
  const table = new CubicTable(-LN_TAU_LIMIT, LN_TAU_LIMIT, STEP, (lnTau) => Math.log(valueAt(exp(lnTau))));
  return (lnTau) => table.at(lnTau) - Math.max(0, lnTau - table.to);
}

/** The mean over the volume, where a chord is sin φ of the diameter, and has (4/π) sin²φ dφ of the volume. */
const overChords = (valueAt: (chord: number) => number): number =>
  integrate(0, Math.PI / 2, 0.27, (phi) => (4 / Math.PI) * Math.sin(phi) ** 2 * valueAt(Math.sin(phi)));

/** ln of the fraction of the light that escapes in one direction. τ is taken along that direction. */
export const lnEscape = once(() =>
  tabulated((tau) => overChords((chord) => -Math.expm1(-tau * chord) / (tau * chord))),
);

/** ln of the mean path of the light that sets out square to the axis, in diameters. */
const lnCrossPath = once(() =>
  tabulated((tau) =>
    overChords((chord) => {
      const depth = tau * chord;
      return chord * (depth < 1e-3 ? 0.5 - depth / 6 : (1 + Math.expm1(-depth) / depth) / depth);
    }),
  ),
);

/** ln of the mean path of all its light, in diameters: the mean intensity is j times that path. It is 2/3 if thin. */
export const lnMeanPath = once(() =>
  tabulated((tau) =>
    integrate(0, Math.PI / 2, 0.1, (theta) => exp(lnCrossPath()(Math.log(tau / Math.sin(theta))))),
  ),
);
