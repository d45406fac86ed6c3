/** Figures of a source with a past: its curves against time, and its light and particles at several ages. */
import { PC_CM, YEAR_S } from '#core/base/constants.ts';
import { type Age, bandText } from '#core/export/history-sheets.ts';
import { FATES, type History, type ZoneHistory } from '#core/model/history.ts';
import { timeText } from '#core/model/state.ts';
import { detailFigure, type DetailOptions } from './details.ts';
import { spectralPanel, spectrumFigure, type SpectrumOptions, sumCurve } from './spectrum.ts';
import { math } from './text.ts';
import type { Axis, Figure, Line, Mark, Panel, Rule } from './types.ts';

const TIME: Axis = { id: 'age', name: 'Age', unit: 'yr', scale: 'log', label: ['Age (yr)'] };
const axisOf = (name: string, label: string, unit: string): Axis => ({
  id: `history ${name}`,
  name,
  unit,
  scale: 'log',
  label: [math(label)],
});
const BUDGET_LABELS = {
  injected: 'Injected',
  stored: 'Stored',
  radiated: 'Radiated',
  expansion: 'Expansion',
  gas: 'Gas',
  gone: 'Gone',
};

/** `chosenS` is the age that the slider shows. */
export function historyFigure(
  name: string,
  { ageS, timeS, zones, bands }: History,
  chosenS?: number,
): Figure {
  const x = timeS.map((each) => each / YEAR_S);
  const several = zones.length > 1;
  const ofZones = (values: (zone: ZoneHistory) => Float64Array): Line[] =>
    zones.map((zone, i) => ({
      kind: 'line',
      key: `zone ${zone.name}`,
      label: several ? zone.name : undefined,
      colour: 'ink',
      dash: i,
      x,
      y: values(zone),
    }));
  const budget = zones.flatMap((zone, i) =>
    (['injected', ...FATES] as const).flatMap((term, k): Line[] => {
      const line = (key: string, label: string, y: Float64Array, dash: number): Line[] =>
        y.some((each) => each > 0)
          ? [{ kind: 'line', key, label, group: 'Energy', colour: k === 0 ? 'ink' : k - 1, dash, x, y }]
          : [];
      const y = zone.budget[term];
      const dash = several ? i : k;
      // A zone that is compressed can give its particles more than expansion has taken.
      const gained = term === 'expansion' ? y.map((each) => -each) : new Float64Array();
      return [
        ...line(term, BUDGET_LABELS[term], y, dash),
        ...line('compression', 'Compression (a gain)', gained, 7),
      ];
    }),
  );
  const fluxes = bands.map((band, i): Line => ({
    kind: 'line',
    key: `band ${i}`,
    label: `Flux from ${bandText(band)}`,

    colour: 6 + i,
    x,
    y: band.energyFluxErgPerCm2S,
  }));
  const bodies: [Axis, Line[]][] = [
    [axisOf('Radius', '*R* (pc)', 'pc'), ofZones(({ R }) => R.map((each) => each / PC_CM))],
    [axisOf('Magnetic field', '*B* (µG)', 'µG'), ofZones(({ B }) => B.map((each) => each * 1e6))],
    [
      axisOf('Expansion speed', '|*v*_{exp}| (km s^{-1})', 'km/s'),
      ofZones(({ v_exp }) => v_exp.map((each) => Math.abs(each) / 1e5)),
    ],
    [axisOf('Injected power', '*L*_{inj} (erg s^{-1})', 'erg/s'), ofZones(({ L_inj }) => L_inj)],
    [axisOf('Energy', 'Energy (erg)', 'erg'), budget],
    [axisOf('Flux in the band', '*F* (erg cm^{-2} s^{-1})', 'erg cm⁻² s⁻¹'), fluxes],
  ];
  const rules: Rule[] = [
    { kind: 'rule', key: 'today', label: 'Today', axis: 'x', at: ageS / YEAR_S, colour: 'grey', dash: 1 },
  ];
  if (chosenS !== undefined && chosenS !== ageS)
    rules.push({
      kind: 'rule',
      key: 'chosen',
      label: timeText(chosenS),
      axis: 'x',
      at: chosenS / YEAR_S,
      colour: 0,
    });
  const shown = bodies.filter(([, lines]) => lines.some(({ y }) => Array.from(y).some((each) => each > 0)));
  const columns = shown.length > 3 && shown.length % 2 === 0 ? 2 : 1;
  const time = { ...TIME, min: x[0], max: x[x.length - 1] };
  const panels = shown.map(([y, lines], i): Panel => ({
    row: Math.floor(i / columns),
    column: i % columns,
    x: time,
    y,
    marks: [...rules, ...lines],
    focus: { power: 0, decades: 7 },
  }));
  const rowWeights = Array.from({ length: Math.ceil(shown.length / columns) }, (_, row) =>
    panels.some((panel) => panel.row === row && panel.y.name === 'Energy') ? 1.7 : 1,
  );
  return { title: `${name} history`, panels, rowWeights, aspect: 0.9 };
}

/**
 * The spectrum above the particles, at the chosen age. The ages that are `kept` are coloured in their order, and then
 * only the sums of the photons are drawn.
 */
export function agesFigure(
  name: string,
  chosen: Age,
  kept: readonly Age[],
  options: SpectrumOptions,
  details: DetailOptions,
): Figure {
  const particlesOf = ({ result }: Age): Panel =>
    detailFigure('particles', name, result, details, options).panels[0];
  const particles = particlesOf(chosen);
  const title = `${name} at ${kept.length > 0 ? 'several ages' : timeText(chosen.at)}`;
  if (kept.length === 0) {
    const [spectrum] = spectrumFigure(name, chosen.result, {
      ...options,
      neutrinos: options.neutrinos === 'hidden' ? 'hidden' : 'overlaid',
    }).panels;
    const marks = particles.marks.map((mark): Mark => ({
      ...mark,
      key: `particles ${mark.key}`,
      group: 'Particles',
    }));
    return { title, panels: [spectrum, { ...particles, row: 1, marks }], rowWeights: [3, 2], aspect: 1 };
  }

  const ages = kept.some(({ at }) => at === chosen.at) ? kept : [...kept, chosen];
  const looks = ages.map(({ at }, i) => ({
    key: `age ${at}`,
    label: timeText(at),
    colour: i < kept.length ? { ramp: 0.3 + (0.7 * i) / Math.max(1, kept.length - 1) } : ('ink' as const),
  }));
  const sums = ages.map(({ result }, i): Line => ({
    kind: 'line',
    ...looks[i],
    ...sumCurve(result, options),
  }));
  const marks = ages.flatMap((age, i) =>
    particlesOf(age).marks.map((mark): Mark => ({
      ...mark,
      ...looks[i],
      label: undefined,
      group: undefined,
      entries: undefined,
    })),
  );
  return {
    title,
    panels: [spectralPanel(options, sums), { ...particles, row: 1, marks }],
    rowWeights: [3, 2],
    aspect: 1,
  };
}
