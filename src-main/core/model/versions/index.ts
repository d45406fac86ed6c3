/** A document is read by the rules of its own version, and then raised by pure functions. */
import { InputError } from '#core/base/errors.ts';
import { fail, type Json, shown } from '../json.ts';
import { MODEL_VERSION } from '../types.ts';
import { readVersion1 } from './version-1.ts';

/** Version 2 only adds keys, each of which does nothing when it is left out. */
const fromVersion1 = (document: Json): Json => ({ ...readVersion1(document), version: 2 });

/** Appended, and never edited. */
const UPGRADES = [fromVersion1];

/** The same model as a document of today's version. The one that is given is left as it is. */
export function upgrade(document: Json): Json {
  const { version } = document;
  if (typeof version === 'number' && version > MODEL_VERSION)
    fail(
      'version',
      `this is version ${version}, from a newer GalSED; this one reads version ${MODEL_VERSION}. Update GalSED to open it`,
    );
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1)
    fail(
      'version',
      version === undefined
        ? `is missing: add "version": ${MODEL_VERSION}`
        : `must be a whole number from 1 to ${MODEL_VERSION}, not ${shown(version)}`,
    );
  return UPGRADES.slice(version - 1).reduce((older, step) => step(older), document);
}

/** Reads a document with `read`. An older one that only today's version would accept is told so. */
export function readUpgraded<T>(document: Json, read: (current: Json) => T): T {
  let current: Json;
  try {
    current = upgrade(document);
  } catch (error) {
    if (!(error instanceof InputError) || error.address === 'version') throw error;
    read({ ...document, version: MODEL_VERSION });
    return fail(
      error.address ?? '',
      `is new in version ${MODEL_VERSION}, and this file is of version ${shown(document.version)}: set "version": ${MODEL_VERSION}`,
    );
  }
  return read(current);
}
