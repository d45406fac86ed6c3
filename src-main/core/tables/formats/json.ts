/** Points as JSON records: what `galsed data` prints and writes, or a list of objects from a script. */
import { readHeading } from '../columns/headings.ts';
import { bowTieRecord, flatRecord } from './own-columns.ts';
import { arrayCell, checkTableSize, type RawColumn, type RawTable } from './raw.ts';
import { InputError } from '#core/base/errors.ts';
import { isObject, type Json } from '#core/model/json.ts';
import { parseJson } from '#core/model/parse-json.ts';

export const isJsonTable = (text: string): boolean => /^\s*(\[\s*)?\{\s*"/.test(text.slice(0, 200));

const cellOf = (value: unknown): string =>
  Array.isArray(value)
    ? arrayCell(value.flat().map((each) => (Array.isArray(each) ? '' : cellOf(each))))
    : ['string', 'number', 'boolean'].includes(typeof value)
      ? String(value).trim()
      : '';

export function readJsonTable(text: string): RawTable {
  const json = parseJson(text);
  const {
    format,
    points,
    rows: given = points,
    bow_ties = [],
    units,
  }: Json = isObject(json) ? json : { rows: json };
  if (format === 'galsed-model') throw new InputError('this is a model, and not a table of flux points');
  if (
    !Array.isArray(given) ||
    !given.every(isObject) ||
    !Array.isArray(bow_ties) ||
    !bow_ties.every(isObject)
  )
    throw new InputError('flux points in JSON are a list of objects, alone or under "points" or "rows"');
  const rows = [...given.map(flatRecord), ...bow_ties.map((tie) => bowTieRecord(flatRecord(tie)))];
  const keys = [...new Set(rows.flatMap((row) => Object.keys(row)))];
  checkTableSize(rows.length, keys.length);
  const columns = keys.map((key): RawColumn => {
    const unit = isObject(units) ? cellOf(units[key]) : '';
    return unit ? { name: key, unit } : readHeading(key);
  });
  return {
    format: 'JSON',
    columns,
    rows: rows.map((row, i) => ({ line: i + 1, cells: keys.map((key) => cellOf(row[key])) })),
    meta: new Map(),
    comments: [],
    skipped: [],
  };
}
