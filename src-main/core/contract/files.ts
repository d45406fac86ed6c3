/** Files in and out. The page never names a path to read or write: the user does, in a dialog or by a drop. */
import { z } from 'zod';
import {
  COLUMN_ROLES,
  type ColumnRole,
  CURVATURE_LOGS,
  DECIMAL_MARKS,
  type FluxReading,
  LOG_CHOICES,
  ZERO_ERRORS,
} from '#core/tables/flux-reading.ts';
import { exportRequestSchema } from './exports.ts';
import type { Failure } from './failure.ts';
import type { ModelEntry } from './library.ts';
import { bytesSchema, modelSchema, nameSchema, nothing, takes } from './route.ts';

export interface FileContent {
  /** Without its folder. */
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** What became of a file that came by the menu, a drop, the command line or a double click. */
export type Opened =
  /** It is now in the library: as a new entry, or as the equal one that was there. Nothing is overwritten. */
  | { readonly kind: 'model'; readonly file: string; readonly entry: ModelEntry; readonly notes: string[] }
  /** Any file that is not a model: the page reads it as flux points. */
  | { readonly kind: 'data'; readonly file: FileContent }
  | { readonly kind: 'failed'; readonly file: string; readonly failure: Failure };

/** Where an export went, or null if the user cancelled. */
export type Saved = { readonly path: string } | null;

export const fileSchema = z.strictObject({ name: nameSchema, bytes: bytesSchema });

const fluxOptions = z
  .strictObject({
    columns: z.partialRecord(
      z.enum(Object.keys(COLUMN_ROLES) as ColumnRole[]),
      z.union([z.int(), z.string()]).optional(),
    ),
    xUnit: z.string(),
    yUnit: z.string(),
    log: z.enum(LOG_CHOICES),
    distance: z.union([z.string(), z.number()]),
    integrated: z.boolean(),
    decimal: z.enum(DECIMAL_MARKS),
    tsThreshold: z.number(),
    band: z.string(),
    reference: z.string(),
    timeUnit: z.string(),
    zeroError: z.enum(ZERO_ERRORS),
    curvatureLog: z.enum(CURVATURE_LOGS),
    errorLevel: z.string(),
    select: z.string(),
    table: z.string(),
    source: z.string(),
  })
  .partial();

export const fileRoutes = {
  /** Asks for models or data. They arrive as an `opened` event. */
  'files.open': takes(nothing).gives<undefined>(),
  /** They arrive as an `opened` event. `path` only goes into the list of recent files. */
  'files.drop': takes(
    z.array(fileSchema.extend({ path: z.string().max(4096) })).max(1000),
  ).gives<undefined>(),
  /** Asks for files, and gives them unread. The list is empty if the user cancelled. */
  'files.choose': takes(z.strictObject({ purpose: z.enum(['data', 'table']) })).gives<FileContent[]>(),

  /** Flux points, or the question that the file leaves open. Pasted text goes as its UTF-8 bytes. */
  'data.read': takes(
    z.strictObject({ file: fileSchema, options: fluxOptions.optional() }),
  ).gives<FluxReading>(),

  /** `name` is the file name to suggest, without its extension. */
  'export.table': takes(z.strictObject({ name: nameSchema, request: exportRequestSchema })).gives<Saved>(),
  'export.model': takes(z.strictObject({ model: modelSchema })).gives<Saved>(),
  /** The page writes the bytes, with core/export/fits.ts. */
  'export.fits': takes(z.strictObject({ name: nameSchema, bytes: bytesSchema })).gives<Saved>(),
  /** A PDF's page has the SVG's width and height. */
  'export.figure': takes(
    z.discriminatedUnion('format', [
      z.strictObject({ name: nameSchema, format: z.enum(['svg', 'pdf']), svg: z.string() }),
      z.strictObject({ name: nameSchema, format: z.literal('png'), bytes: bytesSchema }),
    ]),
  ).gives<Saved>(),

  'clipboard.write': takes(z.strictObject({ text: z.string() })).gives<undefined>(),
  'clipboard.read': takes(nothing).gives<string>(),
};
