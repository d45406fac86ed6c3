/** The axes on which a posterior's parameters are drawn, each with its symbol and unit. */
import { isEnergyUnit } from '#core/base/units.ts';
import { symbolOf } from '#core/model/catalogue/symbols.ts';
import type { Model } from '#core/model/types.ts';
import { shownUnits } from './quantities.ts';
import { joinText, math, type Span, type Text, unitText } from './text.ts';
import type { Axis } from './types.ts';

/** A parameter, with the CGS values between which most of it lies. */
export interface Spread {
  readonly address: string;
  readonly log: boolean;
  readonly p2_5: number;
  readonly p97_5: number;
}

/** One parameter on the scale in which it is drawn. */
export interface Dimension {
  readonly index: number;
  readonly axis: Axis;
  readonly shown: (cgs: number) => number;
}

/** A logarithmic parameter that spans less than this factor reads better in its own unit. */
const NARROW = 4;

/** Its last name, what stands before that, and for a data set's own parameter what follows the @. */
function partsOf(address: string): [owner: string, name: string, set: string] {
  const [, owner = '', name = address, set = ''] = /^(?:([^@]*)\.)?([^.@]+)(?:@(.*))?$/s.exec(address) ?? [];
  return [owner, name, set];
}

function symbolSpans(name: string, unit: string): Span[] {
  const symbol = symbolOf(name, isEnergyUnit(unit));
  if (!symbol) return [{ text: name.replaceAll('_', ' ') }];
  return [
    { text: symbol.base, italic: true },
    ...(symbol.sub ? [{ text: symbol.sub, shift: 'down' } as const] : []),
  ];
}

/** As little of its owner as tells a parameter from the others of its name: "protons", or "lobe.protons". */
function ownerText(address: string, all: readonly string[]): string {
  const [owner, name, set] = partsOf(address);
  const rivals = all.filter(
    (other) => other !== address && !other.includes('@') && partsOf(other)[1] === name,
  );
  if (set) return set;
  if (rivals.length === 0) return '';
  const last = owner.slice(owner.lastIndexOf('.') + 1);
  return rivals.some((other) => `.${partsOf(other)[0]}`.endsWith(`.${last}`)) ? owner : last;
}

/** Of the `chosen` addresses. With `wrap`, the unit has a line of its own. */
export function dimensionsOf(
  model: Model,
  parameters: readonly Spread[],
  chosen: readonly string[],
  wrap: boolean,
): Dimension[] {
  const unitOf = shownUnits(model);
  const all = parameters.map(({ address }) => address);
  return parameters.flatMap(({ address, p2_5, p97_5, ...parameter }, index) => {
    if (!chosen.includes(address)) return [];
    const { unit, factor } = unitOf(address);
    const log = parameter.log && p97_5 > NARROW * p2_5;
    const decade = Math.floor(Math.log10(factor * Math.max(Math.abs(p2_5), Math.abs(p97_5)) || 1));
    const power = log || (decade >= -2 && decade < 4) ? 0 : decade;
    const units = joinText(power ? math(`10^{${power}}${unit && ' '}`) : [], unitText(unit));
    const symbol = joinText(log ? math('log_{10} ') : [], symbolSpans(partsOf(address)[1], unit));
    const inUnits = unit || power ? [joinText('(', units, ')')] : [];
    const lines: Text[] = wrap
      ? [symbol, ...inUnits]
      : [joinText(symbol, ...inUnits.flatMap((text) => [' ', text]))];
    const owner = ownerText(address, all);
    const axis: Axis = {
      id: address,
      name: log ? `log₁₀ ${address}` : address,
      scale: 'linear',
      label: owner ? [owner, ...lines] : lines,
    };
    return [
      {
        index,
        axis,
        shown: (cgs: number) => (log ? Math.log10(cgs * factor) : (cgs * factor) / 10 ** power),
      },
    ];
  });
}
