import type { ParameterRow } from '#core/model/parameters.ts';

const statusOf = ({ parameter }: ParameterRow): string =>
  parameter.link !== undefined ? 'linked' : parameter.frozen ? 'frozen' : 'free';

const GROUP_OF = {
  owner: ({ owner }: ParameterRow): string => owner,
  type: ({ spec }: ParameterRow): string => spec.type,
  status: statusOf,
};
export type Grouping = keyof typeof GROUP_OF;

/** Every word must occur in the address, the label, the type, or "free", "frozen" or "linked". */
export function matchesFilter(row: ParameterRow, filter: string): boolean {
  if (filter === '') return true;
  const { address, parameter, spec } = row;
  const text = [address, parameter.label, spec.label, spec.type, statusOf(row)].join(' ').toLowerCase();
  return filter
    .toLowerCase()
    .split(/\s+/)
    .every((word) => text.includes(word));
}

export function groupRows(rows: readonly ParameterRow[], grouping: Grouping): Map<string, ParameterRow[]> {
  const groups = new Map<string, ParameterRow[]>(grouping === 'status' ? [['free', []]] : []);
  for (const row of rows) {
    const key = GROUP_OF[grouping](row);
    groups.set(key, [...(groups.get(key) ?? []), row]);
  }
  if (groups.get('free')?.length === 0) groups.delete('free');
  return groups;
}
