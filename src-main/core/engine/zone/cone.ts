/**
 * A steady conical jet. Its particles have one shape at every height, and every process but synchrotron light is linear
 * in them. So it shines as its base would, if that had all the jet's particles and the light that they meet on average.
 */
import { DEGREE_RAD } from '#core/base/constants.ts';
import { exp } from '#core/base/exp.ts';
import type { Values } from '#core/model/catalogue/spec.ts';
import type { Field } from '#core/model/types.ts';
import { exprel, forGaussNodes, panelEdges } from '../numerics/quadrature.ts';
import type { Resolution } from '../numerics/resolution.ts';
import { meanField, type PhotonField, photonField, type Site } from '../photons/field.ts';
import type { Geometry } from '../photons/geometry.ts';
import { lnEscape, lnMeanPath } from './cylinder.ts';

/** A height, as ln(h/R_H), and its share of the jet's particles. */
export interface Slice {
  readonly lnHeight: number;
  readonly share: number;
}

/** The parameters that give a cone its form. */
export const formOf = ({ R_H, R_H_end, theta_open, m_B, m_N }: Values): Values => ({
  R_H,
  R_H_end,
  theta_open,
  m_B,
  m_N,
});

/** ln(R_H_end/R_H). */
export const spanOf = ({ R_H, R_H_end }: Values): number => Math.log1p((R_H_end - R_H) / R_H);

/** ∫ (h/R_H)^index dV. */
export function weightedVolume(form: Values, index: number): number {
  const [span, radiusCm] = [spanOf(form), form.R_H * Math.tan(form.theta_open * DEGREE_RAD)];
  return Math.PI * radiusCm * radiusCm * form.R_H * span * exprel((index + 3) * span);
}

/** The cross-section of the base, with the volume that the jet's particles would fill at the base's density. */
export function coneGeometry(form: Values): Geometry {
  const radiusCm = form.R_H * Math.tan(form.theta_open * DEGREE_RAD);
  return {
    radiusCm,
    thicknessCm: radiusCm,
    volumeCm3: weightedVolume(form, form.m_N),
    transfer(absorptionPerCm) {
      const lnTau = Math.log(2 * radiusCm * absorptionPerCm);
      return { escape: exp(lnEscape()(lnTau)), pathCm: 2 * radiusCm * exp(lnMeanPath()(lnTau)) };
    },
  };
}

/** Gauss nodes along the jet, on panels that end at each of `cuts`. */
export function slicesOf(form: Values, widest: number, cuts: readonly number[] = []): Slice[] {
  const [span, rise] = [spanOf(form), form.m_N + 3];
  const edges = panelEdges(0, span, cuts, widest);
  const slices: Slice[] = [];
  for (let i = 1; i < edges.length; i++)
    forGaussNodes(edges[i - 1], edges[i], 2 * widest, (lnHeight, weight) =>
      slices.push({ lnHeight, share: (weight * exp(rise * lnHeight)) / (span * exprel(rise * span)) }),
    );
  return slices;
}

/** The star lies in the plane from which the jet rises. `d_Star` and `theta_Star` are those of the base. */
function starFrom(values: Values, baseCm: number, heightCm: number, viewingDeg: number): Values {
  const { d_Star, theta_Star } = values;
  const distanceCm = Math.hypot(d_Star, Math.sqrt(heightCm - baseCm) * Math.sqrt(heightCm + baseCm));
  const towardUs =
    d_Star * Math.cos(theta_Star * DEGREE_RAD) + (heightCm - baseCm) * Math.cos(viewingDeg * DEGREE_RAD);
  const cosine = Math.max(-1, Math.min(1, towardUs / distanceCm));
  return { ...values, d_Star: distanceCm, theta_Star: Math.acos(cosine) / DEGREE_RAD };
}

/** The light of a line region peaks where the jet crosses it, so panels shrink toward there. In ln h. */
const AROUND_SHELL = [-0.4, -0.08, -0.01, 0, 0.01, 0.08, 0.4];

/** A field as the jet's particles meet it on average. */
export function coneField(
  part: Field,
  values: Values,
  site: Site,
  form: Values,
  resolution: Resolution,
): PhotonField {
  const base = photonField(part, values, site, resolution);
  if (!base.beams) return base;
  const cuts =
    part.type === 'blr' ? AROUND_SHELL.map((step) => step + Math.log(values.R_BLR / form.R_H)) : [];
  const widest = resolution.panelWidth * Math.min(1.5, 4 / (1 + Math.abs(form.m_N + 3)));
  const parts = slicesOf(form, widest, cuts).map(({ lnHeight, share }) => {
    const heightCm = Math.max(form.R_H, form.R_H * exp(lnHeight));
    const there = part.type === 'star' ? starFrom(values, form.R_H, heightCm, site.viewingDeg) : values;
    return { light: photonField(part, there, { ...site, heightCm }, resolution), share };
  });
  return meanField(parts, base, resolution);
}
