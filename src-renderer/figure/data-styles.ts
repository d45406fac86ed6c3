/** The name, colour and symbol of each series of data. A series is one instrument of one data set. */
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

/** A set goes by its own name, and by its instruments' only if it has several. */
export function dataStyles(data: readonly DataSet[]): StyleOf {
  const instruments = data.map(instrumentsOf);
  const isShared = (instrument: string): boolean =>
    instruments.filter((names) => names.length > 1 && names.includes(instrument)).length > 1;
  let place = 0;
  const styles = data.map(({ name, neutrinos }, set) => {
    // The user's own styles are kept by key, so a key does not change when another set comes or goes.
    const namesakes = data.slice(0, set).filter((other) => other.name === name).length;
    const entries = instruments[set].map((instrument): [string, DataStyle] => {
      const own = isShared(instrument) ? `${name}: ${instrument}` : instrument;
      const label = instrument && instruments[set].length > 1 ? own : name;
      const [key, group] = [`data ${name} ${namesakes} ${instrument}`, neutrinos ? 'Neutrino data' : 'Data'];
      return [instrument, { key, label, group, symbol: place, colour: { data: place++ } }];
    });
    return new Map(entries);
  });
  return (set, row) => styles[set].get(rowAt(data[set], row).instrument ?? '') as DataStyle;
}
