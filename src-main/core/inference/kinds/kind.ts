/** A kind of data: what it asks of the model, and how far an answer is from it. No kind loads the engine. */
import { InputError, quoted } from '#core/base/errors.ts';
import type { DataSet } from '#core/tables/data-set.ts';
import type { LeftOutPoint, Residual } from '../analysis.ts';
import type { Clock, When } from '../phases.ts';

/** One number of a spectrum: νF_ν at a frequency, or the flux in a band, whose upper edge may be infinite. */
export type Probe =
  | { readonly of: 'nufnu'; readonly nuHz: number }
  | { readonly of: 'photons' | 'energy'; readonly fromHz: number; readonly toHz: number };

/** What is asked of the model as one data set sees it. */
export interface Question {
  readonly set: number;
  readonly probes: readonly Probe[];
  /** Each probe is the weighted mean over these times. With none, or with no orbit, the model is taken as it is. */
  readonly times: readonly { readonly when: When; readonly weight: number }[];
  /** The answer from the probes' values. Without it, the answer is the one probe's value. */
  readonly answer?: (values: Float64Array) => number;
  /** An error in a probe's value matters little if it is far below this. */
  readonly precision: number;
}

/** A measured value, with a σ for a model below it and one for a model above it. */
export interface Gaussian {
  /** Zero for an upper limit. */
  readonly flux: number;
  readonly sigmaBelow: number;
  readonly sigmaAbove: number;
}

/** One term of χ². */
export interface Observation extends Question, Gaussian {
  /** Its row in the set. */
  readonly point: number;
  readonly nuHz: number;
  /** It is an upper limit. */
  readonly limit: boolean;
  /** In place of the Gaussian: the signed root of its share of χ², which falls as the model rises. */
  readonly residual?: (model: number) => number;
  /** What its entry among a fit's residuals says beside the model. */
  readonly shown: Pick<Residual, 'value' | 'err_lo' | 'err_hi' | 'lower_limit' | 'quantity' | 'rows'>;
  /** What tells it from another with the same frequency, Gaussian and times. */
  readonly identity?: unknown;
}

export interface DataKind {
  /** The terms of the set's rows of this kind. It reports each row that it cannot use. */
  readonly observe: (context: {
    readonly data: DataSet;
    readonly set: number;
    readonly masked: readonly boolean[];
    readonly clock: Clock | undefined;
    readonly leaveOut: (row: number, reason: LeftOutPoint['reason']) => void;
  }) => Observation[];
}

export function refuse({ name }: DataSet, problem: string): never {
  throw new InputError(problem, { address: `data set ${quoted(name)}` });
}

/** A split Gaussian, unless the term has a form of its own: the error that counts is the one on the model's side. */
export const residualOf = ({ flux, sigmaBelow, sigmaAbove, residual }: Observation, model: number): number =>
  residual ? residual(model) : (flux - model) / (model > flux ? sigmaAbove : sigmaBelow);
