import { readFileSync, statSync } from 'node:fs';
import { writeFileWhole } from '../../files/disk.ts';
import { InputError } from '#core/base/errors.ts';
import { serializeModel } from '#core/model/write.ts';
import { counted, oneLine } from '#core/base/text.ts';
import type { ModelFlags } from '../flags.ts';
import { loadModel } from '../load-model.ts';
import { print, printJson } from '../print.ts';

/** Whether writing would lose what a file holds. If it cannot be looked at, the write says why. */
function holdsOther(path: string, text: string): boolean {
  try {
    const file = statSync(path);
    return (
      file.isFile() &&
      file.size > 0 &&
      (file.size !== Buffer.byteLength(text) || readFileSync(path, 'utf8') !== text)
    );
  } catch {
    return false;
  }
}

export function convert(
  source: string,
  target: string,
  flags: ModelFlags & { readonly force?: boolean },
): void {
  const { model, notes } = loadModel(source, flags);
  const text = serializeModel(model);
  if (!flags.force && holdsOther(target, text))
    throw new InputError('is already there: choose another name, or give --force to replace it', {
      file: target,
    });
  writeFileWhole(target, text);
  if (flags.json) printJson({ file: target, notes });
  else
    print(
      oneLine(`Wrote ${target}: ${model.name}, with ${counted(model.zones.length, 'zone')}.`),
      notes.map((note) => `- ${oneLine(note)}`).join('\n'),
    );
}
