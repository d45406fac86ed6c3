/** JSON with typed arrays as plain lists, and infinity as "inf", which is how a model file spells it. */
export function toJson(value: unknown): string {
  return JSON.stringify(value, (_, entry: unknown) => {
    if (ArrayBuffer.isView(entry)) return Array.from(entry as Float64Array);
    return entry === Infinity ? 'inf' : entry === -Infinity ? '-inf' : entry;
  });
}
