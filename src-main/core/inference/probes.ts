/** From probes to the frequencies that the engine must compute, and from its fluxes back to the probes' values. */
import { H_ERG_S } from '#core/base/constants.ts';
import { cleared } from '#core/base/zeros.ts';
import { GAUSS_THREE } from '#core/base/gauss-rules.ts';
import { OPEN_BAND } from '#core/tables/bow-tie.ts';
import type { Probe } from './kinds/kind.ts';

/** A probe of one data set. */
export interface PlacedProbe {
  readonly probe: Probe;
  /** The place of the set's energy scale among the values, and its range. */
  readonly scale?: { readonly index: number; readonly min: number; readonly max: number };
  /** The foreground dims it. */
  readonly dimmed: boolean;
}

export interface ProbeReader {
  /** Where the spectrum is needed, before the foreground. */
  readonly nu: Float64Array;
  /** `depthsAt` gives the foreground's optical depth. It writes a value for each probe into `read`, and returns that. */
  readonly read: (
    flux: Float64Array,
    values: ArrayLike<number>,
    depthsAt: (nu: Float64Array) => Float64Array | undefined,
    read: Float64Array,
  ) => Float64Array;
}

/** Widths of a panel in ln ν: the usual, one across the edges of the foreground's gas and dust, and the widest. */
const PANEL = { usual: 0.7, edges: 0.04, widest: 2 };
const EDGES_HZ = [1e14, 3e18];
/** The step of the lattice in ln ν. Under an exponential cut-off at ν_c, its cubics are good to 4e-5 ν/ν_c. */
const STEP = 0.2;
/** Samples share the lattice where this many lie within two steps to either side. */
const CROWD = 7;

/** Frequencies, and the weight of νF_ν at each. */
function samplesOf({ probe, dimmed }: PlacedProbe): [number, number][] {
  if (probe.of === 'nufnu') return [[probe.nuHz, 1]];
  const { of, fromHz, toHz } = probe;
  const open = toHz === Infinity;
  const end = Math.log(open ? OPEN_BAND : toHz / fromHz);
  const samples: [number, number][] = [];
  for (let from = 0; from < end * (1 - 1e-12);) {
    const here = fromHz * Math.exp(from);
    // Photons are few far above a threshold, so there the panels widen.
    const smooth = of === 'photons' ? Math.min(PANEL.widest, Math.max(PANEL.usual, from / 2.5)) : PANEL.usual;
    const widest =
      dimmed && here * Math.exp(smooth) > EDGES_HZ[0] && here < EDGES_HZ[1] ? PANEL.edges : smooth;
    const width = (end - from) / Math.ceil((end - from) / widest);
    for (const [node, weight] of GAUSS_THREE) {
      const nu = here * Math.exp(node * width);
      samples.push([nu, (weight * width) / (of === 'photons' ? H_ERG_S * nu : 1)]);
    }
    from += width;
  }
  return samples;
}

function crowdedAmong(frequencies: readonly number[]): Set<number> {
  const sorted = Float64Array.from(new Set(frequencies)).sort();
  const reach = Math.exp(2 * STEP);
  const crowded = new Set<number>();
  for (let i = 0, low = 0, high = 0; i < sorted.length; i++) {
    while (sorted[low] * reach < sorted[i]) low++;
    while (sorted[high] <= sorted[i] * reach) high++;
    if (high - low >= CROWD) crowded.add(sorted[i]);
  }
  return crowded;
}

/** No second difference counts for far more than its neighbour, so the end of a spectrum makes no ripple. */
function limited(bend: number, other: number): number {
  const most = 3 * Math.abs(other) + 0.05;
  return Math.max(-most, Math.min(most, bend));
}

/** The cubic through four logarithms from `first` on, at `t` of the way from the second to the third. */
function between(logs: Float64Array, first: number, t: number): number {
  const [b, c] = [logs[first + 1], logs[first + 2]];
  const [left, right] = [logs[first] - 2 * b + c, b - 2 * c + logs[first + 3]];
  const bend = (2 - t) * limited(left, right) + (1 + t) * limited(right, left);
  return Math.exp(b + t * (c - b) - Math.min(1, Math.max(-1, (t * (1 - t) * bend) / 6)));
}

const LEAST_FLUX = 1e-300;

/**
 * Each sample is computed at its own frequency, or interpolated on a lattice in ln ν: where an energy scale moves it,
 * and where samples crowd. Single frequencies take the lattice for crowding only if the spectrum is `costly`.
 */
export function createProbeReader(probes: readonly PlacedProbe[], costly: boolean): ProbeReader {
  const samples = probes.flatMap((placed, owner) =>
    samplesOf(placed).map(([nu, weight]) => ({ ...placed, nu, weight, owner })),
  );
  const mayCrowd = ({ probe }: PlacedProbe): boolean => costly || probe.of !== 'nufnu';
  const crowded = crowdedAmong(samples.filter(mayCrowd).map(({ nu }) => nu));
  const onLattice = samples.map((sample) => !!sample.scale || (mayCrowd(sample) && crowded.has(sample.nu)));
  const cellOf = (nu: number): number => Math.floor(Math.log(nu) / STEP);
  const knots = new Set<number>();
  samples.forEach(({ nu, scale: { min, max } = { min: 1, max: 1 } }, i) => {
    if (onLattice[i]) for (let k = cellOf(nu * min) - 1; k <= cellOf(nu * max) + 2; k++) knots.add(k);
  });
  const [lattice, direct] = [[...knots], samples.filter((_, i) => !onLattice[i]).map(({ nu }) => nu)];
  const nu = Float64Array.from(new Set([...direct, ...lattice.map((k) => Math.exp(k * STEP))])).sort();
  const columnOf = new Map(Array.from(nu, (each, i) => [each, i]));
  const columns = Int32Array.from(samples, (sample, i) =>
    onLattice[i] ? -1 : (columnOf.get(sample.nu) ?? -1),
  );
  const knotColumns = lattice.map((k) => columnOf.get(Math.exp(k * STEP)) ?? -1);
  const firstKnot = Math.min(...lattice);
  const logs = new Float64Array(lattice.length > 0 ? Math.max(...lattice) - firstKnot + 1 : 0);
  const dimmed = samples.flatMap((sample, i) => (sample.dimmed ? [i] : []));
  const [seen, dimmedNu] = [new Float64Array(samples.length), new Float64Array(dimmed.length)];
  const scales = Int32Array.from(samples, ({ scale }) => scale?.index ?? -1);
  const owners = Int32Array.from(samples, ({ owner }) => owner);
  const weights = Float64Array.from(samples, ({ weight }) => weight);

  const isPlain = (sample: (typeof samples)[number], i: number): boolean =>
    sample.probe.of === 'nufnu' && !sample.dimmed && !onLattice[i];
  if (samples.every(isPlain))
    return {
      nu,
      read(flux, _values, _depthsAt, read) {
        for (let i = 0; i < read.length; i++) read[i] = flux[columns[i]];
        return read;
      },
    };

  return {
    nu,
    read(flux, values, depthsAt, read) {
      for (let k = 0; k < lattice.length; k++)
        logs[lattice[k] - firstKnot] = Math.log(flux[knotColumns[k]] + LEAST_FLUX);
      for (let i = 0; i < seen.length; i++) {
        if (columns[i] >= 0) {
          seen[i] = flux[columns[i]];
          continue;
        }
        // The file's energies times s are the true ones, with the same count of photons: it sees M(sν)/s.
        const scale = scales[i] < 0 ? 1 : values[scales[i]];
        const place = Math.log(samples[i].nu * scale) / STEP;
        const cell = Math.floor(place);
        seen[i] = between(logs, cell - 1 - firstKnot, place - cell) / scale;
      }
      if (dimmed.length > 0) {
        dimmed.forEach((i, k) => (dimmedNu[k] = samples[i].nu * (scales[i] < 0 ? 1 : values[scales[i]])));
        depthsAt(dimmedNu)?.forEach((depth, k) => (seen[dimmed[k]] *= Math.exp(-depth)));
      }
      cleared(read);
      for (let i = 0; i < seen.length; i++) read[owners[i]] += weights[i] * seen[i];
      return read;
    },
  };
}
