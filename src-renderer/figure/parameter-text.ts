/** A parameter on a figure: its symbol, and as much of its owner as tells it from its namesakes. */
import { isEnergyUnit } from '#core/base/units.ts';
import { symbolOf } from '#core/model/catalogue/symbols.ts';
import { listParameters } from '#core/model/parameters.ts';
import type { Model } from '#core/model/types.ts';
import { joinText, type Span, type Text, withUnit } from './text.ts';

/** Its last name, what stands before that, and for a data set's own parameter what follows the @. */
function partsOf(address: string): [owner: string, name: string, set: string] {
  const [, owner = '', name = address, set = ''] = /^(?:([^@]*)\.)?([^.@]+)(?:@(.*))?$/s.exec(address) ?? [];
  return [owner, name, set];
}

export function symbolSpans(address: string, unit: string): Span[] {
  const [, name] = partsOf(address);
  const symbol = symbolOf(name, isEnergyUnit(unit));
  if (!symbol) return [{ text: name.replaceAll('_', ' ') }];
  return [
    { text: symbol.base, italic: true },
    ...(symbol.sub ? [{ text: symbol.sub, shift: 'down' } as const] : []),
  ];
}

/** "protons", or "lobe.protons", or nothing if the model has no other parameter of that name. */
export function ownerText(model: Model, address: string): string {
  const [owner, name, set] = partsOf(address);
  if (set) return set;
  const rivals = listParameters(model).filter(
    (row) => row.address !== address && row.name === name && !row.muted,
  );
  if (rivals.length === 0) return '';
  const last = owner.slice(owner.lastIndexOf('.') + 1);
  return rivals.some((row) => `.${row.owner}`.endsWith(`.${last}`)) ? owner : last;
}

/** "E_cut, protons (TeV)". */
export function parameterText(model: Model, address: string, unit: string): Text {
  const owner = ownerText(model, address);
  return withUnit(joinText(symbolSpans(address, unit), owner && `, ${owner}`), unit);
}
