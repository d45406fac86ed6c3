import { InputError } from './errors.ts';

/** Bounds on the files that are read, well above real use. docs/limits.md lists them. */
export const FILE_LIMITS = {
  dataBytes: 32 * 1024 * 1024,
  dataRows: 200_000,
  dataColumns: 1000,
  dataCells: 4_000_000,
  lineCharacters: 50_000,
  /** The YAML above an ECSV table. */
  headerCharacters: 256 * 1024,
  xmlTags: 2_000_000,
  pickleSteps: 500_000,
  /** Each is tried on the whole model, so their number bounds the time of an import. */
  pickleLinks: 200,
} as const;

export const tooLarge = (limitBytes: number, file?: string): InputError =>
  new InputError(`the file is larger than the limit of ${limitBytes / 2 ** 20} MiB`, { file });
