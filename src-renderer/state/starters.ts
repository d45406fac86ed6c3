/** The examples and templates that ship with the app. */
import { parseModel } from '#core/model/read.ts';
import type { Model } from '#core/model/types.ts';

const read = (files: Record<string, string>): Model[] =>
  Object.entries(files).map(([file, text]) => parseModel(text, { file }));

/** The simplest comes first. */
export const examples = (): Model[] =>
  read(
    import.meta.glob('../../resources/examples/*.galsed', { query: '?raw', import: 'default', eager: true }),
  ).reverse();

/** Steady sources, then those with a past, then binaries and conical jets. */
const familyOf = ({ orbit, zones }: Model): number =>
  orbit || zones.some(({ geometry }) => geometry === 'cone')
    ? 2
    : Number(zones.some(({ evolution }) => evolution));

export const templates = (): Model[] =>
  read(
    import.meta.glob('../../resources/templates/*.galsed', { query: '?raw', import: 'default', eager: true }),
  ).sort((a, b) => familyOf(a) - familyOf(b));
