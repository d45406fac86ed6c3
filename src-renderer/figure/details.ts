/** Figures of what lies behind a spectrum: particles, seed photons, time scales and pair depth. */
import { type Particle, REST_ENERGY_ERG } from '#core/model/catalogue/emitters.ts';
import { EV_ERG, YEAR_S } from '#core/base/constants.ts';
import type { Result, ZoneResult } from '#core/model/result.ts';
import { spectralXAxis, type SpectralUnits } from './spectral-axes.ts';
import { DOTTED } from './style.ts';
import { math } from './text.ts';
import type { Axis, Figure, Line, Numbers, Panel, Rule } from './types.ts';
import { linesOfZones } from './zones.ts';

export type DetailKind = 'particles' | 'seeds' | 'times' | 'tau';

export interface DetailOptions {
  /** Particles are plotted against their Lorentz factor or their energy. */
  readonly against: 'gamma' | 'energy';
  /** The power of that which multiplies their spectrum. */
  readonly power: 0 | 2 | 3;
  readonly time: 's' | 'yr';
}

const logAxis = (name: string, label: string, unit?: string): Axis => ({
  id: label,
  name,
  unit,
  scale: 'log',
  label: [math(label)],
});
const GAMMA = logAxis('Lorentz factor', 'Lorentz factor *γ*');
const ENERGY = logAxis('Energy', 'Particle energy *E* (eV)', 'eV');

const restEv = (particle: Particle): number => REST_ENERGY_ERG[particle] / EV_ERG;

/** Without a `look`, each label takes the next colour and dash. With several zones, the colour is always the zone's. */
type Series = { label: string; x: Numbers; y: Numbers; look?: Look };
type Look = Pick<Line, 'colour' | 'dash' | 'weight'>;

function linesOf(result: Result, of: (zone: ZoneResult) => Series[]): Line[] {
  const several = result.zones.length > 1;
  const all = result.zones.map(of);
  const labels = [...new Set(all.flat().map(({ label }) => label))];
  const zones = result.zones.map((zone, index) => ({
    name: zone.name,
    lines: all[index].map(({ label, look, ...series }): Line => ({
      kind: 'line',
      key: `${zone.name} ${label}`,
      label,
      group: several ? zone.name : undefined,
      dash: labels.indexOf(label),
      ...look,
      colour: several ? index : (look?.colour ?? labels.indexOf(label)),
      ...series,
    })),
  }));
  return linesOfZones(zones, ({ label, group }) => (label === group ? undefined : label));
}

type Body = Omit<Panel, 'row' | 'column'>;

function particlePanel(result: Result, { against, power }: DetailOptions): Body {
  const byEnergy = against === 'energy';
  const marks = linesOf(result, ({ details }) =>
    (details?.particles ?? []).map(({ emitter, particle, secondary, gamma, n }) => {
      const unit = byEnergy ? restEv(particle) : 1;
      return {
        label: secondary ? `Secondary e± of ${emitter}` : emitter,
        x: gamma.map((value) => value * unit),
        y: n.map((value, i) => (value / unit) * (gamma[i] * unit) ** power),
      };
    }),
  );
  const symbol = byEnergy ? '*E*' : '*γ*';
  const unit = `${byEnergy ? { 0: 'eV^{-1} ', 2: 'eV ', 3: 'eV^{2} ' }[power] : ''}cm^{-3}`;
  const y = logAxis('Density', `${power ? `${symbol}^{${power}} ` : ''}d*n*/d${symbol} (${unit})`);
  return { x: byEnergy ? ENERGY : GAMMA, y, marks, focus: { power: 2 - power, decades: 9 } };
}

function seedPanel(result: Result, units: SpectralUnits): Body {
  const x = spectralXAxis({ frame: 'obs', x: units.x });
  const factor = units.x === 'Hz' ? 1 : 1 / (x.twin?.factor ?? 1);
  const marks = linesOf(result, ({ details }) =>
    (details?.seeds ?? []).map(({ name, nu, nuUnu }) => ({
      label: name === 'Sync' ? 'Synchrotron' : name,
      x: nu.map((value) => value * factor),
      y: nuUnu,
    })),
  );
  const y = logAxis('Energy density', '*νu*_{ν} (erg cm^{-3})', 'erg cm⁻³');
  return { x, y, marks, focus: { power: 0, decades: 7 } };
}

const TOTAL = 'Cooling in all';
const isYardstick = (label: string): boolean => /^(Age|Light crossing)\b/.test(label);

/** The total is drawn as a spectrum's sum is, and the times that losses are held against in grey dots. */
function timeLook(label: string, labels: readonly string[]): Look {
  if (label === TOTAL) return { colour: 'ink', dash: 0, weight: 1.4 };
  if (isYardstick(label)) return { colour: 'grey', dash: DOTTED - labels.filter(isYardstick).indexOf(label) };
  const place = labels.filter((each) => each !== TOTAL && !isYardstick(each)).indexOf(label);
  return { colour: place, dash: place + 1 };
}

function timePanels(result: Result, { against, time }: DetailOptions): Body[] {
  const all = result.zones.flatMap(({ details }) => details?.timeScales ?? []);
  const processes = [...new Set(all.flatMap(({ seconds }) => Object.keys(seconds)))];
  return [...new Set(all.map(({ particle }) => particle))].map((particle) => {
    const unit = against === 'energy' ? restEv(particle) : 1;
    const marks = linesOf(result, ({ details }) =>
      (details?.timeScales ?? [])
        .filter((scales) => scales.particle === particle)
        .flatMap(({ gamma, seconds }) =>
          Object.entries(seconds).map(([label, values]) => ({
            label,
            look: timeLook(label, processes),
            x: gamma.map((value) => value * unit),
            y: values.map((value) => (time === 'yr' ? value / YEAR_S : value)),
          })),
        ),
    );
    return {
      x: against === 'energy' ? ENERGY : GAMMA,
      y: logAxis(
        `Time for ${particle}`,
        `${particle === 'protons' ? 'Protons' : 'Electrons'}: *t* (${time})`,
        time,
      ),
      marks,
      focus: { power: 0, decades: -12 },
    };
  });
}

function depthPanel(result: Result, units: SpectralUnits): Body {
  const axis = spectralXAxis({ frame: 'obs', x: units.x });
  const x = result.nu.map((nu) => (units.x === 'Hz' ? nu : nu / (axis.twin?.factor ?? 1)));
  const lines = linesOf(result, ({ name, absorption }) =>
    absorption ? [{ label: name, x, y: absorption.tau }] : [],
  );
  if (result.foreground)
    lines.push({
      kind: 'line',
      key: 'foreground depth',
      label: 'Foreground',
      colour: 'ink',
      x,
      y: result.foreground.tau,
    });
  const unity: Rule = { kind: 'rule', key: 'unity', axis: 'y', at: 1, colour: 'grey', dash: 1 };
  const marks = lines.length ? [unity, ...lines.map((line) => ({ ...line, group: undefined }))] : [];
  return {
    x: axis,
    // The foreground's depth is in the thousands where nothing gets through, and would hide the rest.
    y: result.foreground
      ? { ...logAxis('Optical depth', 'Optical depth *τ*'), min: 1e-3, max: 1e3 }
      : logAxis('Optical depth', 'Pair optical depth *τ*_{γγ}'),
    marks,
    focus: { power: 0, decades: result.foreground ? 9 : 4 },
  };
}

export const DETAIL_TITLES: Readonly<Record<DetailKind, string>> = {
  particles: 'particle spectra',
  seeds: 'seed photons',
  times: 'time scales',
  tau: 'pair optical depth',
};

export function detailFigure(
  kind: DetailKind,
  name: string,
  result: Result,
  options: DetailOptions,
  units: SpectralUnits,
): Figure {
  const bodies = {
    particles: () => [particlePanel(result, options)],
    seeds: () => [seedPanel(result, units)],
    times: () => timePanels(result, options),
    tau: () => [depthPanel(result, units)],
  }[kind]();
  const panels = bodies.map((body, row) => ({ ...body, row, column: 0 }));
  return { title: `${name} ${DETAIL_TITLES[kind]}`, panels, aspect: panels.length > 1 ? 1.1 : 0.75 };
}

/** The shape of a particle distribution, as γ² dn/dγ in no particular unit. */
export function shapeFigure(gamma: Numbers, n: Numbers): Figure {
  const y = Float64Array.from(n, (value, i) => value * gamma[i] ** 2);
  const marks: Line[] = [{ kind: 'line', key: 'shape', colour: 0, weight: 1.3, x: gamma, y }];
  const axes = { x: GAMMA, y: logAxis('Density', '*γ*^{2} d*n*/d*γ*') };
  return {
    title: 'Shape of the distribution',
    panels: [{ row: 0, column: 0, ...axes, marks, focus: { power: 0, decades: 6 } }],
  };
}
