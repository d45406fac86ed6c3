/** "Copy as command": the `galsed` line that repeats what the app shows. */
import { InputError } from '#core/base/errors.ts';
import { applyAssignments, type Assignment } from '#core/model/assign.ts';
import { ownerEntries } from '#core/model/edit.ts';
import { slotsOf } from '#core/model/slots.ts';
import type { Model } from '#core/model/types.ts';
import { toDocument } from '#core/model/write.ts';
import type { Frame, Result } from '#core/model/result.ts';

/** Linux takes at most 128 KiB in one argument. */
const LONGEST_ARGUMENT = 30_000;

/** One word for a POSIX shell, whatever it holds. */
export const shellQuote = (word: string): string =>
  /^[\w@%+:,./-][\w@%+=:,./-]*$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;

/** `--name value`, or nothing where there is no value. */
export const flag = (name: string, value: string | number | undefined): string[] =>
  value === undefined ? [] : [`--${name}`, String(value)];

/** The model as one line of JSON, without what the reader fills in again and what no result depends on. */
function compactModel(model: Model): string {
  const document = toDocument(model);
  for (const { address, name, parameter, spec } of slotsOf(model)) {
    const { value, frozen, log, label, meta, ...rest } = parameter;
    const changed = {
      ...rest,
      ...(frozen !== spec.frozen && { frozen }),
      ...(log !== (spec.scale === 'log') && { log }),
    };
    Object.assign(ownerEntries(document, address) ?? {}, {
      [name]: Object.keys(changed).length > 0 ? { value, ...changed } : value,
    });
  }
  Object.assign(document, { description: undefined, figure: undefined });
  return JSON.stringify(document, (key, value: unknown) =>
    key === 'meta' || ((key === 'muted' || key === 'absorbs') && value === false) ? undefined : value,
  );
}

/** A model file on disk, with the model that it holds now. */
export interface ModelOnDisk {
  readonly path: string;
  readonly model: Model;
}

/** The `--set`s that turn one model into the other, if values, states and settings are all that differ. */
function assignmentsBetween(from: Model, to: Model): Assignment[] | undefined {
  const entriesOf = (model: Model): Assignment[] => [
    ['name', model.name],
    ...slotsOf(model).flatMap(({ address, parameter }): Assignment[] => [
      parameter.link === undefined ? [address, parameter.value] : [`${address}.link`, parameter.link],
      [`${address}.frozen`, parameter.frozen],
      [`${address}.log`, parameter.log],
      [`${address}.min`, parameter.min ?? ''],
      [`${address}.max`, parameter.max ?? ''],
    ]),
    ...model.zones.flatMap(({ name, components }) =>
      Object.entries(components).map(([key, state]): Assignment => [`${name}.${key}`, state]),
    ),
    ...(['accuracy', 'nu_min', 'nu_max', 'points'] as const).map((key): Assignment => [
      `settings.${key}`,
      model.settings[key],
    ]),
  ];
  const old = new Map(entriesOf(from));
  const changes = entriesOf(to).filter(([address, value]) => old.get(address) !== value);
  try {
    return compactModel(applyAssignments(from, changes)) === compactModel(to) ? changes : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/**
 * `galsed COMMAND MODEL FLAGS…` for a POSIX shell. With a file from which `--set`s lead to the model, the line
 * names that file. Otherwise it carries the model itself, and so needs no file.
 */
export function modelCommand(
  command: string,
  model: Model,
  flags: readonly string[] = [],
  file?: ModelOnDisk,
): string {
  const line = (...words: string[]): string =>
    ['galsed', command, ...words, ...flags].map(shellQuote).join(' ');
  const changes = file && assignmentsBetween(file.model, model);
  if (file && changes)
    return line(
      /^[-{]/.test(file.path) ? `./${file.path}` : file.path,
      ...changes.flatMap(([address, value]) => ['--set', `${address}=${value}`]),
    );
  const text = compactModel(model);
  return text.length <= LONGEST_ARGUMENT ? line(text) : `printf %s ${shellQuote(text)} | ${line('-')}`;
}

/** The line that repeats a model's spectra and report. */
export const evalCommand = (
  model: Model,
  {
    frame = 'obs',
    file,
    at,
    phases,
  }: Pick<Result, 'at' | 'phases'> & { frame?: Frame; file?: ModelOnDisk } = {},
): string =>
  modelCommand(
    'eval',
    model,
    [...(frame === 'obs' ? [] : ['--frame', frame]), ...flag('at', at), ...flag('phase', phases?.join(':'))],
    file,
  );
