/** What the tables of routes are made of. */
import { z } from 'zod';
import { InputError } from '#core/base/errors.ts';
import { readModel } from '#core/model/read.ts';
import type { Model } from '#core/model/types.ts';
import { toDocument } from '#core/model/write.ts';

export interface Route<Schema extends z.ZodType = z.ZodType, Output = unknown> {
  readonly input: Schema;
  /** Carries the type of the answer, and holds no value. */
  readonly output?: [Output];
}

/** As in `takes(z.string()).gives<number>()`. */
export function takes<Schema extends z.ZodType>(input: Schema): { gives<Output>(): Route<Schema, Output> } {
  return { gives: () => ({ input }) };
}

/** A schema out of one of our readers. The reader's InputError reaches the sender as it is. */
export function readBy<T>(read: (value: unknown) => T): z.ZodType<T, T> {
  return z.custom<T>().transform(read);
}

export const modelSchema = readBy((value): Model => {
  let document: unknown;
  try {
    document = toDocument(value as Model);
  } catch {
    throw new InputError('this is not a GalSED model');
  }
  return readModel(document);
});

export const nothing = z.undefined();
export const idSchema = z.int().positive();
export const byId = z.strictObject({ id: idSchema });
export const nameSchema = z.string().max(10_000);
export const noteSchema = z.string().max(1_000_000);
export const bytesSchema = z.custom<Uint8Array>((value) => value instanceof Uint8Array, 'must be bytes');
