import type { Colour } from './types.ts';

export interface Theme {
  readonly ink: string;
  readonly grey: string;
  readonly frame: string;
  readonly grid: string;
  readonly series: readonly string[];
  /** For measurements. None is the colour of a curve. */
  readonly data: readonly string[];
  /** The part of the heat scale that stands out from the background. */
  readonly ramp: readonly [number, number];
}

/** After Okabe & Ito's and Paul Tol's schemes for colour-blind readers, without the pale yellows. */
export const LIGHT: Theme = {
  ink: '#1a1d23',
  grey: '#7b828d',
  frame: '#5c636e',
  grid: '#80808024',
  ramp: [0, 0.82],
  series: ['#0072b2', '#d55e00', '#009e73', '#c2569b', '#c98a00', '#3fa4dc', '#5b3fa8', '#882255'],
  data: ['#c1121f', '#37474f', '#6b7f00', '#8c510a', '#b400d6', '#00707a', '#1c2fd4', '#e6007e'],
};
export const DARK: Theme = {
  ink: '#e8eaee',
  grey: '#9299a4',
  frame: '#868e9a',
  grid: '#a0a0a022',
  ramp: [0.28, 1],
  series: ['#56b4e9', '#ff8a4c', '#2fcf9f', '#e895c6', '#e9c046', '#a5dcf5', '#a995f5', '#e0697f'],
  data: ['#ff5252', '#b0bec5', '#b8dc3c', '#c9a177', '#dd66ff', '#19e3e3', '#7187ff', '#ff4fb0'],
};
export const PAPER: Theme = { ...LIGHT, ink: '#000000', frame: '#000000', grid: '#e4e4e4' };

export const FONT_FAMILY = "Helvetica, Arial, 'Liberation Sans', 'DejaVu Sans', sans-serif";

export function colourOf(colour: Colour, theme: Theme): string {
  if (typeof colour === 'object' && 'data' in colour) return theme.data[colour.data % theme.data.length];
  if (typeof colour === 'object')
    return heatColour(theme.ramp[0] + colour.ramp * (theme.ramp[1] - theme.ramp[0]));
  if (typeof colour === 'number') return theme.series[colour % theme.series.length];
  return colour === 'ink' || colour === 'grey' ? theme[colour] : colour;
}

/** In line widths. There are nine, against eight colours, so that pairs of the two repeat late. */
const DASHES = [
  [5, 2],
  [5, 1.6, 1.2, 1.6],
  [2.6, 1.6],
  [9, 2.2],
  [5, 1.4, 1.2, 1.4, 1.2, 1.4],
  [9, 1.6, 3, 1.6],
  [2.6, 3.6],
  [9, 1.6, 1.2, 1.6],
  [2.6, 1.4, 2.6, 1.4, 1.2, 1.4],
];
/** Dots, kept for what is not part of the sum. */
export const DOTTED = -1;
/** For DOTTED, DOTTED - 1 and so on: close dots, then pairs, sparse dots and threes. */
const DOTS = [
  [1, 1.6],
  [1, 1, 1, 3.6],
  [1, 3.8],
  [1, 1, 1, 1, 1, 3.6],
];

export function dashOf(dash: number | undefined, lineWidth: number): number[] {
  if (!dash) return [];
  const patterns = dash < 0 ? DOTS : DASHES;
  return patterns[(Math.abs(dash) - 1) % patterns.length].map((n) => n * lineWidth);
}

/** Viridis (van der Walt & Smith, CC0), at nine even steps. */
const VIRIDIS = [0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725];

/** The heat map's colour at a fraction of its range. */
export function heatColour(fraction: number): string {
  const place = Math.min(Math.max(fraction, 0), 1) * (VIRIDIS.length - 1);
  const low = Math.min(Math.floor(place), VIRIDIS.length - 2);
  const channels = [16, 8, 0].map((shift) => {
    const [from, to] = [VIRIDIS[low], VIRIDIS[low + 1]].map((rgb) => (rgb >> shift) & 255);
    return Math.round(from + (to - from) * (place - low));
  });
  return `#${channels.map((n) => n.toString(16).padStart(2, '0')).join('')}`;
}
