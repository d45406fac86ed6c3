import { extname } from 'node:path';

/** A user who ends a table's name with one of these means it. Any other ending is part of the name. */
const PLAIN_TEXT = ['txt', 'dat'];
const ALSO_FITTING: Readonly<Record<string, readonly string[] | undefined>> = {
  csv: PLAIN_TEXT,
  tsv: PLAIN_TEXT,
  ecsv: PLAIN_TEXT,
  md: ['markdown', 'txt'],
  fits: ['fit', 'mod'],
  galsed: ['json'],
  sqlite: ['db', 'sqlite3'],
};

/** Sources' names hold dots: "RX J1713.7-3946" does not end in the extension ".7-3946". */
export function withExtension(path: string, extensions: readonly string[]): string {
  const fitting = extensions.flatMap((extension) => [extension, ...(ALSO_FITTING[extension] ?? [])]);
  const fits = fitting.includes(extname(path).slice(1).toLowerCase());
  return fits ? path : `${path.replace(/\.$/, '')}.${extensions[0]}`;
}
