/** The axes on which a posterior's parameters are drawn, each with its symbol and unit. */
import type { Model } from '#core/model/types.ts';
import { ownerText, symbolSpans } from './parameter-text.ts';
import { shownUnits } from './quantities.ts';
import { joinText, math, type Text, unitText } from './text.ts';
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

/** Of the `chosen` addresses. With `wrap`, the unit has a line of its own. */
export function dimensionsOf(
  model: Model,
  parameters: readonly Spread[],
  chosen: readonly string[],
  wrap: boolean,
): Dimension[] {
  const unitOf = shownUnits(model);
  return parameters.flatMap(({ address, p2_5, p97_5, ...parameter }, index) => {
    if (!chosen.includes(address)) return [];
    const { unit, factor } = unitOf(address);
    const log = parameter.log && p97_5 > NARROW * p2_5;
    const decade = Math.floor(Math.log10(factor * Math.max(Math.abs(p2_5), Math.abs(p97_5)) || 1));
    const power = log || (decade >= -2 && decade < 4) ? 0 : decade;
    const units = joinText(power ? math(`10^{${power}}${unit && ' '}`) : [], unitText(unit));
    const symbol = joinText(log ? math('log_{10} ') : [], symbolSpans(address, unit));
    const inUnits = unit || power ? [joinText('(', units, ')')] : [];
    const lines: Text[] = wrap
      ? [symbol, ...inUnits]
      : [joinText(symbol, ...inUnits.flatMap((text) => [' ', text]))];
    const owner = ownerText(model, address);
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
