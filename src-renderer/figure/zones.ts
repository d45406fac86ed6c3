/** The curves of several zones in one figure. */
import { plainText, type Text } from './text.ts';
import type { Line } from './types.ts';

/** A legend has room to name this many curves of zones one by one. */
const MOST_NAMED = 12;

/**
 * Past that, it names each zone's colour once and each dash once.
 * `partOf` names what a curve's dash stands for, and gives undefined for a zone's own sum.
 */
export function linesOfZones(
  zones: readonly { readonly name: string; readonly lines: readonly Line[] }[],
  partOf: (line: Line) => Text | undefined,
): Line[] {
  const all = zones.flatMap(({ lines }) => lines);
  if (zones.length < 2 || all.length <= MOST_NAMED) return all;
  return zones.flatMap(({ name, lines }) =>
    lines.map((line): Line => {
      const blank = { kind: 'line', x: [], y: [] } as const;
      const entries: Line[] = [{ ...blank, key: `zone ${name}`, label: name, colour: line.colour }];
      const label = partOf(line);
      if (label !== undefined) {
        const { dash, weight } = line;
        const group = line.group === name ? 'In each zone' : line.group;
        entries.push({
          ...blank,
          key: `part ${plainText(label)}`,
          label,
          group,
          colour: 'grey',
          dash,
          weight,
        });
      }
      return { ...line, key: `curve ${line.key}`, entries };
    }),
  );
}
