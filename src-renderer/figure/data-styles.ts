/** The name, colour and symbol of each series of data. A series is one instrument of one data set. */
import { fingerprint } from '#core/base/statistics.ts';
import { type DataSet, rowAt, rowCount } from '#core/tables/data-set.ts';
import type { Colour } from './types.ts';

export interface DataStyle {
  readonly key: string;
  readonly label: string;
  readonly group: string;
  readonly colour: Colour;
  readonly symbol: number;
}

export type StyleOf = (set: number, row: number) => DataStyle;

function instrumentsOf(set: DataSet): string[] {
  return [...new Set(Array.from({ length: rowCount(set) }, (_, row) => rowAt(set, row).instrument ?? ''))];
}

/** Tells sets apart by what was measured. */
function markOf(set: DataSet): string {
  const rows = rowCount(set);
  const ends = rows > 0 ? [rowAt(set, 0), rowAt(set, rows - 1)] : [];
  return fingerprint([rows, ends.map((row) => ('nu_hz' in row ? [row.nu_hz, row.nufnu] : row.flux.value))]);
}

/** A set goes by its own name, and by its instruments' only if it has several. */
export function dataStyles(data: readonly DataSet[]): StyleOf {
  const instruments = data.map(instrumentsOf);
  const isShared = (instrument: string): boolean =>
    instruments.filter((names) => names.length > 1 && names.includes(instrument)).length > 1;
  let place = 0;
  // The user's own styles are kept by key, so a key does not change when a set is renamed, or another comes or goes.
  const marks = data.map(markOf);
  const styles = data.map(({ name, neutrinos }, set) => {
    const twins = marks.slice(0, set).filter((other) => other === marks[set]).length;
    const entries = instruments[set].map((instrument): [string, DataStyle] => {
      const own = isShared(instrument) ? `${name}: ${instrument}` : instrument;
      const label = instrument && instruments[set].length > 1 ? own : name;
      const [key, group] = [
        `data ${marks[set]} ${twins} ${instrument}`,
        neutrinos ? 'Neutrino data' : 'Data',
      ];
      return [instrument, { key, label, group, symbol: place, colour: { data: place++ } }];
    });
    return new Map(entries);
  });
  return (set, row) => styles[set].get(rowAt(data[set], row).instrument ?? '') as DataStyle;
}
