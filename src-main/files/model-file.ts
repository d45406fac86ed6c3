import { located } from '#core/base/errors.ts';
import { MODEL_LIMITS } from '#core/base/limits.ts';
import { parseModel } from '#core/model/read.ts';
import type { Model } from '#core/model/types.ts';
import { tooLarge } from '#core/base/file-limits.ts';
import { readBytes } from './disk.ts';
import { importJetset } from '#core/jetset/import.ts';
import { isPickle } from '#core/jetset/pickle.ts';

export interface ModelFile {
  readonly model: Model;
  readonly format: 'galsed' | 'jetset';
  /** What an import could not carry over, and where our definitions differ. Show each to the user. */
  readonly notes: readonly string[];
}

/** Reads a `.galsed` file or a JetSeT pickle, told apart by content. An InputError names `file`. */
export function parseModelFile(bytes: Uint8Array, file?: string): ModelFile {
  if (bytes.length > MODEL_LIMITS.fileBytes) throw tooLarge(MODEL_LIMITS.fileBytes, file);
  if (isPickle(bytes)) return { ...located({ file }, () => importJetset(bytes)), format: 'jetset' };
  return { model: parseModel(bytes, { file }), format: 'galsed', notes: [] };
}

export const readModelFile = (path: string): ModelFile =>
  parseModelFile(readBytes(path, MODEL_LIMITS.fileBytes), path);
