/**
 * A stored model is left as its version wrote it, and raised to today's version whenever it is read. `parseModel`
 * does that for a document. This does it for the models inside a job's request and result.
 */
import { readModel } from '#core/model/read.ts';
import { type Model, MODEL_FORMAT } from '#core/model/types.ts';
import { toDocument } from '#core/model/write.ts';
import { decode } from './codec.ts';

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !ArrayBuffer.isView(value);

function upgraded(value: unknown): unknown {
  if (!isRecord(value)) return value;
  if (value.format === MODEL_FORMAT) return readModel(toDocument(value as unknown as Model));
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, upgraded(each)]));
}

export const decodeUpgraded = (blob: Buffer): unknown => upgraded(decode(blob));
