import type { Quantity } from '#core/base/units.ts';
import { type BowTie, bowTieReference } from './bow-tie.ts';
import type { FluxPoint } from './flux-point.ts';

export type { BowTie, FluxPoint };

/** What a flux of neutrinos counts at Earth: all flavours, or one. Each includes its antineutrinos. */
export const NEUTRINO_FLAVOURS = ['all', 'e', 'mu', 'tau'] as const;
export type NeutrinoFlavour = (typeof NEUTRINO_FLAVOURS)[number];

/** A parameter of the model that has another value for one data set. */
export interface OwnValue {
  readonly address: string;
  /** The default is the model's value. */
  readonly value?: Quantity;
  /** Unless it is frozen it is fitted, with the range, scale and prior of the model's parameter. */
  readonly frozen?: boolean;
}

/**
 * Measurements, with the user's choices on how to fit them. A data set belongs to no model.
 * Its rows are its points, and then its bow-ties.
 */
export interface DataSet {
  readonly name: string;
  readonly points: readonly FluxPoint[];
  /** Scatter of single points: a fraction of each flux, added to its errors in quadrature. */
  readonly systematic: number;
  /** The error, as a fraction of the flux, of points that have none. With null, a fit leaves them out. */
  readonly assumedError: number | null;
  /** The confidence level of limits that have none of their own. */
  readonly limitConfidence: number;
  /** Indices of rows, and ranges in Hz, that a fit leaves out. */
  readonly maskedPoints: readonly number[];
  readonly maskedRanges: readonly (readonly [number, number])[];

  readonly bowTies?: readonly BowTie[];
  /** The points are a light curve: each has a time or a phase. */
  readonly lightCurve?: boolean;
  /** A light curve's rows are averaged in this many bins of phase, or else in bins of this many days. */
  readonly phaseBins?: number;
  readonly binDays?: number;
  /** The rows are means over these phases, or else over these MJDs, whatever their file says. Not for a light curve. */
  readonly phases?: readonly [number, number];
  readonly dates?: readonly [number, number];
  /** Each frees one factor for the whole set, and is the standard deviation of its prior about 1. */
  readonly fluxScale?: number;
  readonly energyScale?: number;
  /** The file's systematic errors are added to each point's errors, in quadrature. */
  readonly fileSystematics?: boolean;
  /** Errors and limits count even where the file has likelihood profiles. */
  readonly ignoreProfiles?: boolean;
  /** An aperture: the zones, ZONE.COMPONENTs and other light that the set sees. The default is all. */
  readonly sees?: readonly string[];
  /** A state. Sets with the same `state` name share their own values. */
  readonly own?: readonly OwnValue[];
  readonly state?: string;
  readonly neutrinos?: NeutrinoFlavour;
  /** The fluxes are corrected for the foreground, so the model's is left off. Absent where the user has not said. */
  readonly corrected?: boolean;
  /** Where the data were published. */
  readonly citation?: string;
  /** Where the source is, by a catalogue. */
  readonly position?: { readonly ra_deg: number; readonly dec_deg: number };
}

export function newDataSet(name: string, points: readonly FluxPoint[]): DataSet {
  return {
    name,
    points,
    systematic: 0,
    assumedError: null,
    limitConfidence: 0.95,
    maskedPoints: [],
    maskedRanges: [],
  };
}

type Found = Pick<DataSet, 'points' | 'bowTies' | 'lightCurve' | 'citation' | 'position'> & {
  /** The choices that a data set was exported with. */
  readonly settings?: Partial<DataSet>;
};

/** The data set of all that a reader found in a file. */
export function dataSetOf(
  name: string,
  { points, bowTies, lightCurve, citation, position, settings }: Found,
): DataSet {
  return {
    ...newDataSet(name, points),
    ...(bowTies?.length ? { bowTies } : {}),
    ...(lightCurve && { lightCurve }),
    ...(citation ? { citation } : {}),
    ...(position && { position }),
    ...settings,
    name,
    points,
  };
}

export const rowCount = ({ points, bowTies = [] }: DataSet): number => points.length + bowTies.length;

export const rowAt = ({ points, bowTies = [] }: DataSet, row: number): FluxPoint | BowTie =>
  row < points.length ? points[row] : bowTies[row - points.length];

/** For each row, whether its file or the user leaves it out. */
export function maskOf(set: DataSet): boolean[] {
  const chosen = new Set(set.maskedPoints);
  return Array.from({ length: rowCount(set) }, (_, i) => {
    const row = rowAt(set, i);
    const nu = 'nu_hz' in row ? row.nu_hz : bowTieReference(row);
    const inRange = set.maskedRanges.some(([a, b]) => nu >= Math.min(a, b) && nu <= Math.max(a, b));
    return row.masked === true || chosen.has(i) || inRange;
  });
}
