/** The order of an owner's lines in the grid and in the wizard. */
import type { ParameterRow } from '#core/model/parameters.ts';
import type { Model } from '#core/model/types.ts';
import { type Choice, choicesAt } from '../../editing/choices.ts';
import { groupRows } from './grouping.ts';

/** A parameter, or a choice. */
export interface Item {
  readonly key: string;
  /** The name of the parameter that it is, or that it helps to set. */
  readonly about: string;
  readonly row?: ParameterRow;
  readonly choice?: Choice;
}

/** A zone's law comes before its size and its field, which follow from it. */
const LATE = ['R', 'R_in', 'B', 'NH_cold_to_rel_e', 'NH_pp'];
/** A star's size comes before its luminosity, and a pulsar's timing before the age that it limits. */
const EARLY = ['R_Star', 'P_spin', 'P_dot', 'n_brake'];

/** By owner. A variable that a choice reads stands with the first such choice, and not among the model's. */
export function layOutRows(model: Model, rows: readonly ParameterRow[]): Map<string, Item[]> {
  const variables = new Map(
    rows.filter(({ ownerKind }) => ownerKind === 'variable').map((row) => [row.name, row]),
  );
  const itemOf = (row: ParameterRow, about = row.name): Item => ({ key: row.address, about, row });
  const asked = (choice: Choice): Item[] => [
    { key: `? ${choice.question.id}`, about: choice.sets, choice },
    ...Object.values(choice.variables).flatMap((name) => {
      const row = variables.get(name);
      return row && variables.delete(name) ? itemOf(row, choice.sets) : [];
    }),
  ];
  const layout = new Map<string, Item[]>();
  for (const [owner, own] of groupRows(rows, 'owner')) {
    if (owner === '') continue;
    const evolves = model.zones.some(
      ({ name, evolution }) => name === owner && evolution && evolution !== 'given',
    );
    const rank = ({ name }: ParameterRow): number =>
      Number(evolves && LATE.includes(name)) - Number(EARLY.includes(name));
    const choices = choicesAt(model, owner);
    layout.set(owner, [
      ...own
        .toSorted((a, b) => rank(a) - rank(b))
        .flatMap((row) => [...choices.filter(({ sets }) => sets === row.name).flatMap(asked), itemOf(row)]),
      ...choices.filter(({ sets }) => !own.some(({ name }) => name === sets)).flatMap(asked),
    ]);
  }
  const left = rows.filter(
    ({ ownerKind, name }) => ownerKind === 'model' || (ownerKind === 'variable' && variables.has(name)),
  );
  return layout.set(
    '',
    left.map((row) => itemOf(row)),
  );
}
