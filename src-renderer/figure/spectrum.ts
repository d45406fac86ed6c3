/** A model's spectrum as a figure. Results come in the `obs` frame. */
import { isNeutrino } from '#core/model/catalogue/components.ts';
import type { Result, ZoneResult } from '#core/model/result.ts';
import {
  conversion,
  convertCurve,
  curveAt,
  spectralFocus,
  type SpectralUnits,
  spectralXAxis,
  spectralYAxis,
} from './spectral-axes.ts';
import { DOTTED, LIGHT } from './style.ts';
import { joinText, math, type Text } from './text.ts';
import { blank, type Figure, type Line, type Mark, type Numbers, type Panel } from './types.ts';
import { linesOfZones } from './zones.ts';

export interface SpectrumOptions extends SpectralUnits {
  readonly components: boolean;
  readonly neutrinos: 'overlaid' | 'panel' | 'hidden';
}

export interface NamedResult {
  readonly name: string;
  readonly result: Result;
}

const LABELS: Readonly<Record<string, string>> = {
  Sync: 'Synchrotron',
  SSC: 'SSC',
  PP_gamma: '*π*^{0} decay',
  Bremss_ep: 'Bremsstrahlung *ep*',
  Bremss_ee: 'Bremsstrahlung *ee*',
  PP_neutrino_tot: '*ν*, all flavours',
  PP_neutrino_mu: '*ν*_{μ}',
  PP_neutrino_e: '*ν*_{e}',
  PP_neutrino_earth_e: '*ν*_{e} at Earth',
  PP_neutrino_earth_mu: '*ν*_{μ} at Earth',
  PP_neutrino_earth_tau: '*ν*_{τ} at Earth',
};

export function componentLabel(name: string): Text {
  if (Object.hasOwn(LABELS, name)) return math(LABELS[name]);
  return name.startsWith('EC_') ? `IC on ${name.slice(3)}` : `${name}, thermal`;
}

/** These keep their colour and dash in every model. Other fields take the places that follow. */
const STANDING = ['Sync', 'SSC', 'EC_CMB', 'PP_gamma', 'Bremss_ep', 'Bremss_ee'];
const NEUTRINOS = Object.keys(LABELS).filter(isNeutrino);

export function componentOrder(results: readonly Result[]): string[] {
  const names = results.flatMap(({ zones }) =>
    zones.flatMap(({ components, thermal }) => [...Object.keys(components), ...Object.keys(thermal)]),
  );
  return [...new Set([...STANDING, ...names.filter((name) => !isNeutrino(name))])];
}

type Curve = { x: number[]; y: number[] };

/** The total of one spectrum from each zone. In the `blob` frame they are put on the first zone's grid. */
export function totalCurve(
  result: Result,
  units: SpectralUnits,
  of: (zone: ZoneResult) => Numbers | undefined,
): Curve {
  const on = (delta: number, flux: Numbers): Curve =>
    convertCurve(conversion(units, result.distanceCm, delta), result.nu, flux);
  const first = result.zones[0]?.delta ?? 1;
  const total = on(first, blank(result.nu.length).fill(0));
  for (const zone of result.zones) {
    const flux = of(zone);
    if (!flux) continue;
    const { x, y } = on(zone.delta, flux);
    const shifted = units.frame === 'blob' && zone.delta !== first;
    total.x.forEach((at, i) => (total.y[i] += shifted ? curveAt(x, y, at) || 0 : y[i]));
  }
  return total;
}

/** Other light belongs to no zone. It is at rest. */
function withOtherLight(total: Curve, result: Result, units: SpectralUnits): Curve {
  for (const flux of Object.values(result.light ?? {})) {
    const { x, y } = convertCurve(conversion(units, result.distanceCm, 1), result.nu, flux);
    const shifted = x[0] !== total.x[0];
    total.x.forEach((at, i) => (total.y[i] += shifted ? curveAt(x, y, at) || 0 : y[i]));
  }
  return total;
}

export const sumCurve = (result: Result, units: SpectralUnits): Curve =>
  withOtherLight(
    totalCurve(result, units, ({ sum }) => sum),
    result,
    units,
  );

/** With one zone, colours tell components apart. With several they tell zones apart, and dashes tell components. */
function zoneLines(
  result: Result,
  index: number,
  options: SpectrumOptions,
  order: readonly string[],
  glowing: readonly string[],
): Line[] {
  const zone = result.zones[index];
  const several = result.zones.length > 1;
  const to = conversion(options, result.distanceCm, zone.delta);
  const line = (name: string, flux: Numbers, style: Partial<Line>): Line => ({
    kind: 'line',
    key: several ? `${zone.name}.${name}` : name,
    label: componentLabel(name),
    group: several ? zone.name : undefined,
    colour: several ? index : order.indexOf(name),
    dash: order.indexOf(name) + 1,
    ...convertCurve(to, result.nu, flux),
    ...style,
  });
  const lines = Object.entries(zone.components).flatMap(([name, flux]) => {
    if (!isNeutrino(name)) return options.components ? [line(name, flux, {})] : [];
    const flavour = NEUTRINOS.indexOf(name);
    const label = joinText(several ? `${zone.name} ` : '', componentLabel(name));
    const style = {
      colour: several ? index : flavour + 6,
      dash: flavour ? flavour + 6 : DOTTED,
      weight: flavour ? 0.6 : 1,
    };
    return [line(name, flux, { label, group: NEUTRINO_GROUP, ...style })];
  });
  for (const [name, flux] of Object.entries(options.components ? zone.thermal : {})) {
    const dash = DOTTED - 1 - glowing.indexOf(name);
    lines.push(line(name, flux, { label: `${name}, thermal (not summed)`, dash, opacity: 0.8 }));
  }
  if (several) lines.push(line(ZONE_SUM, zone.sum, { label: 'Sum', dash: 0, weight: 1.05 }));
  return lines;
}

const ZONE_SUM = 'zone sum';
const NEUTRINO_GROUP = 'Neutrinos (not summed)';

function spectrumLines(result: Result, options: SpectrumOptions): Line[] {
  const order = componentOrder([result]);
  const glowing = [...new Set(result.zones.flatMap(({ thermal }) => Object.keys(thermal)))];
  const lines = linesOfZones(
    result.zones.map(({ name }, index) => ({
      name,
      lines: zoneLines(result, index, options, order, glowing),
    })),
    ({ key, label }) => {
      const part = key.slice(key.indexOf('.') + 1);
      if (part === ZONE_SUM) return undefined;
      return isNeutrino(part) ? componentLabel(part) : label;
    },
  );
  if (result.zones.some(({ absorption }) => absorption)) {
    const zones = totalCurve(result, options, ({ absorption, sum }) => absorption?.unabsorbed ?? sum);
    const curve = withOtherLight(zones, result, options);
    lines.push({
      kind: 'line',
      key: 'before absorption',
      label: result.foreground ? 'Without pair absorption' : 'Unabsorbed',
      colour: 'grey',
      dash: DOTTED,
      ...curve,
    });
  }
  const spare = [...LIGHT.series.keys()].filter(
    (place) =>
      !lines.some(({ colour }) => typeof colour === 'number' && colour % LIGHT.series.length === place),
  );
  const atRest = conversion(options, result.distanceCm, 1);
  Object.entries(options.components ? (result.light ?? {}) : {}).forEach(([name, flux], index) => {
    const place = spare[index] ?? order.length + index;
    const curve = convertCurve(atRest, result.nu, flux);
    lines.push({ kind: 'line', key: `light ${name}`, label: name, colour: place, dash: place + 1, ...curve });
  });
  // Zones that move differently have no one frame for their sum.
  if (result.foreground && (options.frame !== 'blob' || (result.zones.length === 1 && !result.light)))
    lines.push({
      kind: 'line',
      key: 'before the foreground',
      label: 'Without the foreground',
      colour: 'grey',
      dash: 3,
      ...convertCurve(
        conversion(options, result.distanceCm, result.zones[0]?.delta ?? 1),
        result.nu,
        result.foreground.unabsorbed,
      ),
    });
  const label = result.zones.length > 1 ? 'Total' : 'Sum';
  const sum: Line = {
    kind: 'line',
    key: 'photon sum',
    label,
    colour: 'ink',
    weight: result.zones.length > 1 ? 1.8 : 1.35, // it must show from under a zone's solid sum
    ...sumCurve(result, options),
  };
  // The sum goes underneath, so that the component that makes it up still shows its dashes.
  return [sum, ...lines].filter(({ group }) => options.neutrinos !== 'hidden' || group !== NEUTRINO_GROUP);
}

export function spectralPanel(units: SpectralUnits, marks: readonly Mark[], row = 0): Panel {
  return {
    row,
    column: 0,
    x: spectralXAxis(units),
    y: spectralYAxis(units),
    marks,
    focus: spectralFocus(units),
  };
}

export interface SpectrumExtras {
  /** Earlier results, whose sums are drawn faintly. */
  readonly ghosts?: readonly NamedResult[];
  /** With credible bands, the result is their median. */
  readonly bands?: readonly Mark[];
  readonly over?: readonly Mark[];
  /** A low panel beneath the spectrum. */
  readonly residuals?: Omit<Panel, 'row'>;
}

export function spectrumFigure(
  title: string,
  result: Result | undefined,
  options: SpectrumOptions,
  { ghosts = [], bands = [], over = [], residuals }: SpectrumExtras = {},
): Figure {
  const lines = result ? spectrumLines(result, options) : [];
  if (lines.length > 0 && bands.length > 0) lines[0] = { ...lines[0], label: 'Median', weight: 0.6 }; // a narrow band must still show
  const apart = lines.filter(({ group }) => options.neutrinos === 'panel' && group === NEUTRINO_GROUP);
  const pinned = ghosts.map(({ name, result }, i): Line => ({
    kind: 'line',
    key: `pinned ${name}`,
    label: name,
    colour: 'grey',
    opacity: 0.6,
    dash: i,
    ...sumCurve(result, options),
  }));
  const panels = [
    spectralPanel(options, [...bands, ...pinned, ...lines.filter((line) => !apart.includes(line)), ...over]),
  ];
  const rowWeights = [3];
  if (residuals) rowWeights[panels.push({ ...residuals, row: 1 }) - 1] = 1;
  if (apart.length > 0) {
    const panel = spectralPanel(options, apart, panels.length);
    rowWeights[
      panels.push({
        ...panel,
        y: {
          ...panel.y,
          id: `${panel.y.id} neutrinos`,
          name: `Neutrino ${panel.y.name.toLowerCase()}`,
          label: ['Neutrinos'],
        },
      }) - 1
    ] = 2;
  }
  return { title, panels, rowWeights, aspect: 0.6 + 0.15 * panels.length };
}

const RADIO_HZ = 2e9;

/** A conical jet's flat radio spectrum lies far beneath its peaks in νF_ν, and must be in view all the same. */
export function downToRadio(figure: Figure, result: Result | undefined): Figure {
  const [top, ...rest] = figure.panels;
  const [sum, index] = [
    top.marks.find(({ key }) => key === 'photon sum'),
    result?.nu.findIndex((nu) => nu >= RADIO_HZ) ?? -1,
  ];
  if (sum?.kind !== 'line' || !(sum.y[index] > 0)) return figure;
  return { ...figure, panels: [{ ...top, include: [[sum.x[index], sum.y[index]]] }, ...rest] };
}
