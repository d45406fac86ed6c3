/** Bounds on the size of a model, well above real use. docs/limits.md lists them. */
export const MODEL_LIMITS = {
  fileBytes: 16 * 1024 * 1024,
  nesting: 64,
  /** Numbers, texts, lists and objects in one file. */
  values: 1_000_000,
  zones: 200,
  emittersPerZone: 50,
  fieldsPerZone: 50,
  otherLight: 50,
  /** Emitters × fields, summed over the zones. */
  scatterings: 20_000,
  variables: 1000,
  tableRows: 10_000,
  linkCharacters: 500,
  nameCharacters: 64,
  frequencies: 100_000,
  /** Frequencies times zones: it bounds the memory of one result. */
  zoneFrequencies: 2_000_000,
  /** Frequencies × the components that are on, in all zones. */
  curveNumbers: 10_000_000,
} as const;

/** The most frequencies at which these zones may be evaluated. */
export function mostFrequencies(
  zones: readonly { readonly components: Readonly<Record<string, string>> }[],
): number {
  const curves = zones
    .flatMap(({ components }) => Object.values(components))
    .filter((state) => state !== 'off');
  const { frequencies, zoneFrequencies, curveNumbers } = MODEL_LIMITS;
  return Math.floor(Math.min(frequencies, zoneFrequencies / zones.length, curveNumbers / curves.length));
}
