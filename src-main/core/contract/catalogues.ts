/** The catalogues that the library remembers, and the sources in them. */
import { z } from 'zod';
import type { Match } from '#core/tables/catalogues/search.ts';
import type { SourceReading } from '#core/tables/catalogues/types.ts';
import { fileSchema } from './files.ts';
import { byId, nothing, takes } from './route.ts';

export interface CatalogueEntry {
  readonly id: number;
  /** With its release: "4FGL-DR2". */
  readonly title: string;
  readonly fileName: string;
  readonly sourceCount: number;
}

export interface FoundSource extends Match {
  readonly catalogueId: number;
  /** The search leaves no doubt that this is the source meant, in its catalogue. */
  readonly sure: boolean;
  readonly reading: SourceReading;
}

export const catalogueRoutes = {
  'catalogues.list': takes(nothing).gives<CatalogueEntry[]>(),
  /** The library keeps the file. It takes the place of one of the same catalogue and release. */
  'catalogues.add': takes(z.strictObject({ file: fileSchema })).gives<CatalogueEntry>(),
  /** Data sets that came from it stay. */
  'catalogues.forget': takes(byId).gives<undefined>(),
  /** By name, association or position, in all of them. `found` has the surest of `total`. */
  'catalogues.search': takes(z.strictObject({ query: z.string().max(1000) })).gives<{
    found: FoundSource[];
    total: number;
  }>(),
};
