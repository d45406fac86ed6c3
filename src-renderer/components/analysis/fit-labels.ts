import type { FittedParameter } from '#core/inference/analysis.ts';
import type { ParameterRow } from '#core/model/parameters.ts';

/** A data set's parameter in words, from its address: flux_scale@SET, energy_scale@SET or ADDRESS@STATE. */
export function parameterLabel(address: string): string {
  const at = address.indexOf('@');
  if (at < 0) return address;
  const [what, whose] = [address.slice(0, at), address.slice(at + 1)];
  if (what === 'flux_scale' || what === 'energy_scale')
    return `${what === 'flux_scale' ? 'Flux' : 'Energy'} scale of ${whose}`;
  return `${what} in ${whose}`;
}

/** The model's parameter whose unit it takes. */
export const unitAddress = ({ address, nuisance }: FittedParameter): string => nuisance?.of ?? address;

export const sigmas = (pull: number): string => `${pull < 0 ? '−' : '+'}${Math.abs(pull).toFixed(1)}σ`;

/** For a list to choose from: plain words, then the address. */
export const parameterOption = ({ address, parameter, spec }: ParameterRow): [string, string] => [
  address,
  `${parameter.label ?? spec.label} · ${address}`,
];
