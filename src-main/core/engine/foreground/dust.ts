/** Extinction curves: A_λ/A_V against x = 1/λ in µm⁻¹. */
import type { Dust } from '#core/model/catalogue/foreground.ts';
import { naturalSpline } from '../numerics/spline.ts';

type Curve = (x: number) => number;

const polynomial = (x: number, coefficients: readonly number[]): number =>
  coefficients.reduceRight((sum, c) => sum * x + c, 0);

/** Their a(x) and b(x), in the infrared, the optical, the ultraviolet and the far ultraviolet. */
function cardelliTerms(x: number): [number, number] {
  if (x < 1.1) return [0.574 * x ** 1.61, -0.527 * x ** 1.61];
  if (x < 3.3)
    return [
      polynomial(x - 1.82, [1, 0.17699, -0.50447, -0.02427, 0.72085, 0.01979, -0.7753, 0.32999]),
      polynomial(x - 1.82, [0, 1.41338, 2.28305, 1.07233, -5.38434, -0.62251, 5.3026, -2.09002]),
    ];
  if (x > 8)
    return [
      polynomial(x - 8, [-1.073, -0.628, 0.137, -0.07]),
      polynomial(x - 8, [13.67, 4.257, -0.42, 0.374]),
    ];
  const far = Math.max(0, x - 5.9);
  return [
    1.752 - 0.316 * x - 0.104 / ((x - 4.67) ** 2 + 0.341) - far * far * (0.04473 + 0.009779 * far),
    -3.09 + 1.825 * x + 1.206 / ((x - 4.62) ** 2 + 0.263) + far * far * (0.213 + 0.1207 * far),
  ];
}

/** Cardelli, Clayton & Mathis 1989. */
const cardelli =
  (R_V: number): Curve =>
  (x) => {
    const [a, b] = cardelliTerms(x);
    return a + b / R_V;
  };

/** Fitzpatrick 1999: a line, a bump and a rise in the ultraviolet, and a spline through anchors below it. */
function fitzpatrick(R_V: number): Curve {
  const slope = -0.824 + 4.717 / R_V;
  const ultraviolet = (x: number): number => {
    const bump = (x * x) / ((x * x - 4.596 ** 2) ** 2 + (0.99 * x) ** 2);
    const far = Math.max(0, x - 5.9);
    return R_V + 2.03 + slope * (x - 3.007) + 3.23 * bump + 0.41 * far * far * (0.5392 + 0.05644 * far);
  };
  /** Wavelengths in µm, with A_λ/E(B − V). */
  const anchors = [
    [Infinity, 0],
    [2.65, (0.265 * R_V) / 3.1],
    [1.22, (0.829 * R_V) / 3.1],
    [0.6, -0.426 + 1.0044 * R_V],
    [0.547, -0.05 + 1.0016 * R_V],
    [0.467, 0.701 + 1.0016 * R_V],
    [0.411, 1.208 + 1.0032 * R_V - 0.00033 * R_V ** 2],
    [0.27, ultraviolet(1 / 0.27)],
    [0.26, ultraviolet(1 / 0.26)],
  ];
  const spline = naturalSpline(
    anchors.map(([micron]) => 1 / micron),
    anchors.map(([, value]) => value),
  );
  return (x) => (x < 1 / 0.27 ? spline(x) : ultraviolet(x)) / R_V;
}

export const EXTINCTION_CURVES: Readonly<Record<Dust, (R_V: number) => Curve>> = {
  f99: fitzpatrick,
  ccm89: cardelli,
};
