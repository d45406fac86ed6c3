import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createProgram } from '../program.ts';
import { ROOT } from './run.ts';

/** Every name in the library's entry, with "type" before those that exist only for the compiler. */
function exportedNames(library) {
  const source = readFileSync(join(ROOT, 'src-main/cli/library.ts'), 'utf8');
  const names = [...source.matchAll(/^export (?:type )?\{([^}]*)\}/gm)].flatMap(([, list]) =>
    list.match(/\w+(?=\s*(,|$))/g),
  );
  return [
    ...Object.keys(library),
    ...names.filter((name) => !(name in library)).map((name) => `type ${name}`),
  ];
}

/** One line for each thing that other people's scripts can name. */
export function surfaceOf(library) {
  const words = createProgram().commands.flatMap((command) =>
    [
      command.registeredArguments
        .map((argument) => (argument.required ? 'ARGUMENT' : '[ARGUMENT]') + (argument.variadic ? '...' : ''))
        .join(' '),
      ...command.options.flatMap(({ long, required, argChoices }) =>
        (argChoices ?? [required ? 'VALUE' : '']).map((value) => `${long} ${value}`),
      ),
    ].map((rest) => `galsed ${command.name()} ${rest}`.trim()),
  );
  return [...exportedNames(library).map((name) => `export ${name}`), ...words].sort();
}

/** Whether a script that uses `released` still works with `offered`, which may take more than it did. */
export function covers(offered, released) {
  const required = (line) => line.replace(/ \[ARGUMENT\](\.\.\.)?/g, '').replace(/\.\.\.$/, '');
  return (
    offered === released ||
    (!released.includes('[') && !released.endsWith('...') && required(offered) === released)
  );
}

/** The paths to the values in a JSON output, such as "zones[].name". */
export function pathsIn(value, path = '') {
  if (Array.isArray(value)) return [...new Set(value.flatMap((entry) => pathsIn(entry, `${path}[]`)))];
  if (typeof value !== 'object' || value === null) return [path];
  return Object.entries(value).flatMap(([key, entry]) => pathsIn(entry, path ? `${path}.${key}` : key));
}
