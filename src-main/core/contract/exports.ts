import { z } from 'zod';
import { type Cell, type ExportRequest, SHEET_FORMATS } from '#core/export/requests.ts';
import { FRAMES, type Result, type ZoneDetails } from '#core/model/result.ts';
import { modelSchema } from './route.ts';

const numbers = z.custom<Float64Array>((value) => value instanceof Float64Array, 'must be a Float64Array');
/** Unlike z.number(), it takes Infinity, which a table may show. */
const anyNumber = z.custom<number>((value) => typeof value === 'number', 'must be a number');
const spectra = z.record(z.string(), numbers);

const result: z.ZodType<Result, Result> = z.object({
  frame: z.enum(FRAMES),
  distanceCm: z.number(),
  nu: numbers,
  sum: numbers,
  zones: z.array(
    z.object({
      name: z.string(),
      delta: z.number(),
      sum: numbers,
      components: spectra,
      thermal: spectra,
      absorption: z.object({ tau: numbers, unabsorbed: numbers }).optional(),
      energetics: z.record(z.string(), anyNumber),
      details: z.custom<ZoneDetails>((value) => typeof value === 'object').optional(),
    }),
  ),
  warnings: z.array(z.string()),
});

const isCell = (cell: unknown): boolean =>
  cell === null || ['string', 'number', 'boolean'].includes(typeof cell);
const row = z.custom<ArrayLike<Cell>>(
  (value) => value instanceof Float64Array || (Array.isArray(value) && value.every(isCell)),
  'must be a list of cells',
);

const sheet = z.object({
  columns: z
    .array(
      z.object({
        name: z.string(),
        unit: z.string().optional(),
        type: z.enum(['number', 'text', 'flag']).optional(),
      }),
    )
    .readonly(),
  rows: z.array(row).readonly(),
  title: z.string().optional(),
  printed: z.object({ latex: z.string(), markdown: z.string() }).optional(),
  meta: z.record(z.string(), z.union([z.string(), anyNumber, z.array(z.string()).readonly()])).optional(),
});

const format = z.enum(SHEET_FORMATS);
const model = modelSchema;

export const exportRequestSchema: z.ZodType<ExportRequest, ExportRequest> = z.discriminatedUnion('kind', [
  z.object({ format, kind: z.enum(['spectrum', 'report']), model, result }),
  z.object({ format, kind: z.literal('parameters'), model }),
  z.object({
    format,
    kind: z.literal('comparison'),
    runs: z.array(z.object({ name: z.string(), model, result })).readonly(),
  }),
  z.object({ format, kind: z.literal('sheet'), sheet }),
]);
