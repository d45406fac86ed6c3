/** Light curves and the pair depth over one orbit, on one axis of phase. */
import { EV_ERG, H_ERG_S } from '#core/base/constants.ts';
import type { Band, LightCurve, PairDepths } from '#core/model/light-curve.ts';
import { bandText } from './spans.ts';
import { math } from './text.ts';
import type { Axis, Figure, Panel, Rule } from './types.ts';

const PHASE: Axis = { id: 'phase', name: 'Phase', scale: 'linear', label: ['Orbital phase'], min: 0, max: 1 };

export const bandName = ({ fromHz, toHz }: Band): string =>
  bandText(fromHz, toHz === Infinity ? undefined : toHz);

type Body = Omit<Panel, 'row' | 'column'>;

function bandPanel(band: Band, phase: Float64Array, fluxes: Float64Array): Body {
  const peak = Math.max(...fluxes);
  const power = peak > 0 ? Math.floor(Math.log10(peak / 2)) : 0;
  const name = bandName(band);
  return {
    x: PHASE,
    y: {
      id: `${name} ${band.of} ${power}`,
      name: `Flux, ${name}`,
      unit: `× 1e${power}`,
      scale: 'linear',
      label: [name, math(`10^{${power}}${band.of === 'photons' ? '' : ' erg'}`), math('cm^{-2} s^{-1}')],
    },
    marks: [
      {
        kind: 'line',
        key: 'model',
        label: 'Model',
        colour: 'ink',
        x: phase,
        y: fluxes.map((flux) => flux / 10 ** power),
      },
    ],
    include: [[0, 0]],
  };
}

/** Depths outside this span look alike, and are drawn at its ends. */
const [CLEAR, OPAQUE] = [0.01, 100];

function depthPanel({ phaseEdges, nuEdges, tau }: PairDepths): Body {
  const bar: Axis = {
    id: 'tau',
    name: 'Pair depth',
    scale: 'log',
    label: [math('*τ*_{γγ}')],
    min: CLEAR,
    max: OPAQUE,
  };
  const yEdges = nuEdges.map((nu) => (nu * H_ERG_S) / EV_ERG);
  return {
    x: PHASE,
    y: {
      id: 'gamma rays',
      name: 'Energy',
      unit: 'eV',
      scale: 'log',
      label: ['Pair depth at', math('*E* (eV)')],
      min: yEdges[0],
      max: yEdges.at(-1),
    },
    marks: [
      {
        kind: 'heat',
        key: 'depth',
        colour: 'ink',
        xEdges: phaseEdges,
        yEdges,
        values: tau.map((depth) => Math.max(CLEAR, Math.min(OPAQUE, depth))),
        bar,
      },
    ],
  };
}

export interface OrbitScene {
  readonly title: string;
  /** The light curves that have data, each with the model in its band. */
  readonly measured: readonly Panel[];
  readonly bands: readonly Band[];
  readonly curve?: LightCurve;
  readonly depths?: PairDepths;
  readonly phase: number;
}

export function orbitFigure({ title, measured, bands, curve, depths, phase }: OrbitScene): Figure {
  const now: Rule = {
    kind: 'rule',
    key: 'phase',
    label: 'This phase',
    axis: 'x',
    at: phase,
    colour: 1,
    passive: true,
  };
  const bodies = [
    ...measured,
    ...(curve ? bands.map((band, i) => bandPanel(band, curve.phase, curve.fluxes[i])) : []),
    ...(depths ? [depthPanel(depths)] : []),
  ];
  const panels = bodies.map((body, row) => ({ ...body, row, column: 0, marks: [...body.marks, now] }));
  return { title, panels, aspect: 0.3 + 0.3 * panels.length };
}
