import { formatNumber } from '#core/base/units.ts';
import type { FitStatistics, PosteriorResult } from './analysis.ts';

export interface NamedFit extends FitStatistics {
  readonly name: string;
}

export interface FitComparison {
  readonly sameData: boolean;
  /** That of the other fit, less that of the reference: below zero, the other is preferred. Null on other data. */
  readonly deltaAic: number | null;
  readonly deltaBic: number | null;
  readonly sentence: string;
}

/** The scale of Kass & Raftery 1995, JASA 90, 773. */
const strength = (gap: number): string =>
  gap < 6 ? 'some preference' : gap < 10 ? 'a strong preference' : 'a very strong preference';

/** χ² lies more than about three standard deviations above what a true model would give. */
const fitsBadly = ({ chi2, dof }: FitStatistics): boolean =>
  dof > 0 && chi2 > dof + 3 * Math.sqrt(2 * dof) + 4;

function verdict(reference: NamedFit, other: NamedFit, deltaAic: number, deltaBic: number): string {
  const favoured = (delta: number): string => `"${(delta < 0 ? other : reference).name}"`;
  const [aic, bic] = [Math.abs(deltaAic), Math.abs(deltaBic)];
  if (aic < 2 && bic < 2) return 'these data do not tell the two models apart';
  if (aic >= 2 && bic >= 2 && deltaAic * deltaBic < 0)
    return `AIC favours ${favoured(deltaAic)} and BIC ${favoured(deltaBic)}, so these data do not settle it`;
  if (bic < 2) return `AIC favours ${favoured(deltaAic)}, but BIC does not tell the two apart`;
  if (aic < 2) return `BIC favours ${favoured(deltaBic)}, but AIC does not tell the two apart`;
  return `the data show ${strength(bic)} for ${favoured(deltaBic)}`;
}

export type NamedPosterior = Pick<PosteriorResult, 'evidence' | 'fit'> & { readonly name: string };

export interface EvidenceComparison {
  /** ln of the other's evidence over the reference's: above zero, the other is preferred. Null on other data. */
  readonly logBayesFactor: number | null;
  readonly error: number | null;
  readonly sentence: string;
}

/** Odds that no double can hold are written as a power of ten. */
const oddsText = (log: number): string =>
  log < 600 ? formatNumber(Math.exp(log), log < 4.6 ? 2 : 1) : `1e${Math.round(log / Math.LN10)}`;

/** The Bayes factor of two posteriors from nested sampling, and what it does and does not show. */
export function compareEvidence(reference: NamedPosterior, other: NamedPosterior): EvidenceComparison {
  const refuse = (sentence: string): EvidenceComparison => ({ logBayesFactor: null, error: null, sentence });
  if (!reference.evidence || !other.evidence)
    return refuse(
      `"${(reference.evidence ? other : reference).name}" has no evidence: nested sampling gives one.`,
    );
  if (reference.fit?.dataKey !== other.fit?.dataKey)
    return refuse(
      `"${reference.name}" and "${other.name}" were sampled with different points or errors, so they have no Bayes factor.`,
    );
  const logBayesFactor = other.evidence.logEvidence - reference.evidence.logEvidence;
  const [size, error] = [
    Math.abs(logBayesFactor),
    Math.hypot(reference.evidence.error, other.evidence.error),
  ];
  const [favoured, rival] = logBayesFactor > 0 ? [other, reference] : [reference, other];
  const finding =
    size < Math.max(1, 2 * error)
      ? 'these data do not tell the two models apart'
      : `the data show ${strength(2 * size)} for "${favoured.name}"`;
  const poor = [reference, other].every(({ fit }) => fit && fitsBadly(fit))
    ? ' Here neither describes the data well.'
    : '';
  return {
    logBayesFactor,
    error,
    sentence:
      `The Bayes factor of "${favoured.name}" over "${rival.name}" is ${oddsText(size)} (ln B = ${size.toFixed(2)} ± ${Math.max(error, 0.01).toFixed(2)}): ${finding}. ` +
      `It depends on the priors: a range ten times as wide, for a parameter that the data constrain, divides that model's evidence by ten. State the priors with it.${poor}`,
  };
}

/** ΔAIC and ΔBIC of two fits, and what they do and do not show. */
export function compareFits(reference: NamedFit, other: NamedFit): FitComparison {
  if (reference.dataKey !== other.dataKey)
    return {
      sameData: false,
      deltaAic: null,
      deltaBic: null,
      sentence: `"${reference.name}" and "${other.name}" were fitted to different points or errors, so their AIC and BIC cannot be compared.`,
    };
  const [deltaAic, deltaBic] = [other.aic - reference.aic, other.bic - reference.bic];
  const poor = fitsBadly(reference) && fitsBadly(other) ? ' Here neither describes the data well.' : '';
  return {
    sameData: true,
    deltaAic,
    deltaBic,
    sentence:
      `With ΔAIC = ${deltaAic.toFixed(1)} and ΔBIC = ${deltaBic.toFixed(1)}, ${verdict(reference, other, deltaAic, deltaBic)}. ` +
      `This ranks only these two models on these points: it is not a significance, and does not show that either is true or that its parameters are plausible.${poor}`,
  };
}
