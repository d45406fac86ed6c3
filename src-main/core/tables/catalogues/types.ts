import type { BowTie } from '../bow-tie.ts';
import type { FluxPoint } from '../flux-point.ts';

export type CatalogueKind = '4FGL' | '3FHL' | 'HGPS' | '1LHAASO' | 'gamma-cat' | '3PC';

/** J2000 and Galactic. */
export interface SkyPosition {
  readonly ra_deg: number;
  readonly dec_deg: number;
  readonly l_deg: number;
  readonly b_deg: number;
}

/** What a search looks at, and shows. */
export interface CatalogueSource {
  /** Its row in the catalogue, from 0. */
  readonly row: number;
  readonly name: string;
  /** Its other names, and those of its counterpart. The best known comes first. */
  readonly aliases: readonly string[];
  /** Objects that the catalogue lists as lying near it, with no claim that they are the same. */
  readonly neighbours: readonly string[];
  /** In the catalogue's words, such as "snr", or ''. */
  readonly type: string;
  readonly position: SkyPosition;
}

export interface Pulsar {
  readonly period_s: number;
  /** Corrected for the pulsar's own motion, where the catalogue gives that. Absent if it is not measured. */
  readonly period_derivative?: number;
  /** Absent where the catalogue has only a limit. */
  readonly distance_kpc?: number;
}

/** What one catalogue's reader finds for a source. */
export interface Measurements {
  readonly points: readonly FluxPoint[];
  readonly bowTies?: readonly BowTie[];
  readonly pulsar?: Pulsar;
  /** The catalogue's rules, and each doubt, as sentences. */
  readonly notes: readonly string[];
  /** The source's own paper, where the catalogue only collects results. */
  readonly paper?: string;
}

export interface Catalogue {
  readonly kind: CatalogueKind;
  /** With its release: "4FGL-DR2". */
  readonly title: string;
  readonly citation: string;
  readonly sources: readonly CatalogueSource[];
  readonly measurements: (row: number) => Measurements;
}

export interface SourceReading extends Omit<Measurements, 'paper'> {
  /** The catalogue's name for it. */
  readonly name: string;
  /** The name that it is best known by. */
  readonly commonName: string;
  /** A name for its data set: "Cas A, 4FGL-DR2". */
  readonly title: string;
  readonly catalogue: string;
  readonly position: SkyPosition;
  readonly citation: string;
}
