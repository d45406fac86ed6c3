/** When each row was measured, and whether the rows are a light curve. */
import { InputError, quoted } from '#core/base/errors.ts';
import { counted } from '#core/base/text.ts';
import { formatNumber } from '#core/base/units.ts';
import { isMissing } from '../columns/cells.ts';
import {
  datesIn,
  JD_AT_MJD_ZERO,
  phasesIn,
  phaseSpan,
  readDate,
  type Span,
  yearSpan,
} from '../columns/dates.ts';
import type { FluxPoint } from '../flux-point.ts';
import type { RawRow } from '../formats/raw.ts';
import { cellsOf } from './describe.ts';
import { ALL_ROWS, type Block } from './parts.ts';
import { median, type Planner } from './planner.ts';

export type When = Pick<FluxPoint, 'mjd_min' | 'mjd_max' | 'phase_min' | 'phase_max'>;

export interface Times {
  readonly isLightCurve: boolean;
  readonly whenAt: (row: RawRow) => When;
}

/** MJD = zero + value × days, unless it counts years. */
type Clock = { readonly zero: number; readonly days: number } | 'year';

/** Fermi's mission elapsed time starts on 1 January 2001. */
const MET: Clock = { zero: 51910, days: 1 / 86400 };
/** A spreadsheet counts days from 30 December 1899. Until 2036 its dates lie below this, as MJDs do before 1995. */
const [EXCEL, EXCEL_BELOW] = [{ zero: 15018, days: 1 }, 50_000];
/** From 1900 to 2100. */
const isMjd = (value: number): boolean => value > 15_020 && value < 88_069;
const DAYS_IN = new Map(Object.entries({ d: 1, day: 1, days: 1, h: 1 / 24, s: 1 / 86400, sec: 1 / 86400 }));

/** "MJD", "HJD - 2450000", "MET" or "year", anywhere in a text. */
function clockIn(text: string): Clock | undefined {
  const [, kind, offset = 0] =
    /(?<![a-z])(b?mjd|[hb]?jd)(?![a-z])(?:_?(?:tdb|utc|tt))?\D{0,8}?(\d{4,7}(?:\.\d+)?)?(?!.*\d{4})/i.exec(
      text,
    ) ?? [];
  if (kind) return { zero: Number(offset) - (/m/i.test(kind) ? 0 : JD_AT_MJD_ZERO), days: 1 };
  if (/excel/i.test(text)) return EXCEL;
  if (/(?<![a-z])met(?![a-z])/i.test(text)) return MET;
  return /(?<![a-z])(?:years?|yr)(?![a-z])/i.test(text) ? 'year' : undefined;
}

/** The FITS keywords that say where a file's times start, and what they count. */
function clockOfKeywords(meta: ReadonlyMap<string, string>, unit = meta.get('timeunit')): Clock | undefined {
  const number = (key: string): number => Number(meta.get(key)?.replace(/D/i, 'E') ?? 0);
  const hasZero = meta.has('mjdref') || meta.has('mjdrefi');
  const days = DAYS_IN.get(unit?.toLowerCase() ?? (hasZero ? 's' : meta.has('timesys') ? 'd' : ''));
  const zero = meta.has('mjdrefi') ? number('mjdrefi') + number('mjdreff') : number('mjdref');
  return days && (hasZero || days === 1) ? { zero: zero + number('timezero') * days, days } : undefined;
}

/** What the column's numbers count. `mayInfer` takes the size of the values for proof. */
function clockOf(planner: Planner, index: number, mayInfer: boolean): Clock | undefined {
  const { table, given, notes } = planner;
  if (given.timeUnit !== undefined) {
    const clock =
      /^\s*(?:[bhm]*jd\s*(?:[-−]\s*[\d.]+)?|met|years?|yr|excel)\s*$/i.test(given.timeUnit) &&
      clockIn(given.timeUnit);
    if (clock) return clock;
    throw new InputError(
      `${quoted(given.timeUnit)} must be MJD, JD, MET, year or Excel, or days from a date, as in JD-2450000`,
      { address: 'time-unit' },
    );
  }
  const { name, unit, description = '' } = table.columns[index];
  const typical = median(planner.values(index).filter((value) => value > 0));
  const fits = (clock: Clock | undefined): boolean =>
    clock === 'year'
      ? typical > 1900 && typical < 2100
      : clock !== undefined && isMjd(clock.zero + typical * clock.days);
  const named = [unit, name.replace(/(?<=jd)(?=[a-z])|(?<=[a-z]{2})(?=mjd)/i, ' '), description]
    .map(clockIn)
    .filter(Boolean);
  const stated = [...named, clockOfKeywords(table.meta, unit || undefined)].find(fits);
  if (stated || !mayInfer || (unit !== '' && DAYS_IN.get(unit) !== 1 && named.length === 0)) return stated;
  const inferred = ['MJD', 'JD', ...(/epoch|date/i.test(name) ? ['year'] : [])].find((word) =>
    fits(clockIn(word)),
  );
  // 55000.5 under "JD" may be an MJD, or half a day from one.
  if (!inferred || (inferred === 'MJD' && (named.length > 0 || typical < EXCEL_BELOW))) return undefined;
  notes.push(
    `${planner.title(index)} is read as ${inferred === 'year' ? 'years' : inferred}, by the size of its values.`,
  );
  return clockIn(inferred);
}

function spanReader(planner: Planner, clock: Clock | undefined): (row: RawRow) => Span | undefined {
  const { roles, table } = planner;
  if ((roles.time ?? roles.time_min) === undefined) return () => undefined;
  const spanOf = (row: RawRow, index: number | undefined): Span => {
    const [cell, read] = [row.cells[index ?? -1] ?? '', planner.read(row, index)];
    const date = readDate(cell);
    if (date || !read || !clock) return date ?? [NaN, NaN];
    if (clock === 'year') {
      const decimals = /[.,](\d+)/.exec(cell)?.[1].length ?? 0;
      return [yearSpan(read.value, decimals)[0], yearSpan(read.upTo ?? read.value, decimals)[1]];
    }
    const size = DAYS_IN.get(table.columns[roles.time_err ?? -1]?.unit) ?? clock.days;
    const half = Math.abs(planner.value(row, roles.time_err)) * size || (read.error ?? 0) * clock.days;
    return [
      clock.zero + read.value * clock.days - half,
      clock.zero + (read.upTo ?? read.value) * clock.days + half,
    ];
  };
  return (row) => {
    const [first, last] = [roles.time_min ?? roles.time, roles.time_max ?? roles.time_min ?? roles.time];
    const [from, to] = [spanOf(row, first)[0], spanOf(row, last)[1]];
    return isMjd(from) && isMjd(to) && from <= to ? [from, to] : undefined;
  };
}

function phaseReader(planner: Planner): (row: RawRow) => Span | undefined {
  const { roles, table } = planner;
  const main = roles.phase_min ?? roles.phase;
  if (main === undefined) return () => undefined;
  const { unit } = table.columns[main];
  const turn = unit === 'deg' ? 360 : unit === 'rad' ? 2 * Math.PI : 1;
  return (row) => {
    // "0.9-0.1" passes through phase 0, and is no rising range.
    const [, start, end] = /^(\d*\.?\d+)\s*(?:[-–]+|to)\s*(\d*\.?\d+)$/.exec(row.cells[main]) ?? [];
    const read = planner.read(row, main);
    const half = Math.abs(planner.value(row, roles.phase_err)) || (read?.error ?? 0);
    const from = Number(start ?? read?.value) - half;
    const to =
      (roles.phase_max === undefined
        ? Number(end ?? read?.upTo ?? read?.value)
        : planner.value(row, roles.phase_max)) + half;
    return Number.isFinite(from + to) && from > -turn * 9 ? phaseSpan(from / turn, to / turn) : undefined;
  };
}

const when = (dates: Span | undefined, phases: Span | undefined): When => ({
  ...(dates && { mjd_min: dates[0], mjd_max: dates[1] }),
  ...(phases && { phase_min: phases[0], phase_max: phases[1] }),
});

/** The one span that some texts name. If they name several, none is taken. */
function onlySpan(planner: Planner, spans: readonly Span[], what: string): Span | undefined {
  if (new Set(spans.map(String)).size <= 1) return spans.at(0);
  planner.notes.push(`The comments name several ${what}, so the rows are given none.`);
  return undefined;
}

/** The dates and phases of the whole table, from its keywords and comments. */
function statedTimes(planner: Planner): When {
  const { meta, comments } = planner.table;
  const pair = (...forms: string[]): string[] | undefined =>
    forms
      .map((form) => form.split(' ').map((key) => meta.get(key) ?? ''))
      .find((texts) => texts.every(Boolean));
  const clock = clockOfKeywords(meta);
  const [start, stop] = (pair('tstart tstop') ?? []).map((text) =>
    typeof clock === 'object' ? clock.zero + Number(text) * clock.days : Number(text),
  );
  const days = pair(
    'mjd.min mjd.max',
    'mjd_min mjd_max',
    'mjd_start mjd_stop',
    'mjd-beg mjd-end',
    'mjd-obs mjd-end',
    'mjd-obs mjd-obs',
    'mjd mjd',
  )?.map(Number);
  const dates = pair('date-beg date-end', 'date-obs date-end', 'date-obs date-obs')?.map(
    (text, i) => readDate(text)?.[i] ?? NaN,
  );
  const keyed = [days, [start, stop], dates].find((span) => span?.every(isMjd) && span[0] <= span[1]) as
    Span | undefined;
  const phases = pair('phase.min phase.max', 'phase_min phase_max', 'phase phase')?.map(Number);
  const texts = comments.slice(0, 200);
  return when(
    keyed ?? onlySpan(planner, texts.flatMap(datesIn), 'dates'),
    phases?.every(Number.isFinite)
      ? phaseSpan(phases[0], phases[1])
      : onlySpan(planner, texts.flatMap(phasesIn), 'phases'),
  );
}

/** Each row's dates and phases from the words above it: its block's title, or the table's own. */
function timesInWords(planner: Planner, blocks: readonly Block[]): (row: RawRow) => When {
  const titled = blocks.map(({ title }) =>
    when(onlySpan(planner, datesIn(title), 'dates'), onlySpan(planner, phasesIn(title), 'phases')),
  );
  const isByBlock = titled.some((times) => Object.keys(times).length > 0);
  const whole = statedTimes(planner);
  if (isByBlock) {
    planner.notes.push("The rows take their dates or phases from their blocks' comments.");
    const byLine = new Map(
      blocks.flatMap(({ rows, title }, i) =>
        rows.map(({ line }) => [line, i === 0 && title === '' ? whole : titled[i]] as const),
      ),
    );
    return ({ line }) => byLine.get(line) ?? {};
  }
  const range = (from = NaN, to = NaN): string =>
    [...new Set([from, to])].map((end) => Number(end.toFixed(4))).join(' to ');
  if (whole.phase_min !== undefined)
    planner.notes.push(`The file gives the orbital phase: ${range(whole.phase_min, whole.phase_max)}.`);
  if (whole.mjd_min !== undefined)
    planner.notes.push(
      `The file gives the time of the observation: MJD ${range(whole.mjd_min, whole.mjd_max)}.`,
    );
  return () => whole;
}

export function planTimes(planner: Planner, blocks: readonly Block[]): Times {
  const { table, roles, given, notes } = planner;
  const [time, phase, x] = [
    roles.time_min ?? roles.time,
    roles.phase_min ?? roles.phase,
    roles.x ?? roles.x_min,
  ];
  const distinct = (index: number | undefined): number =>
    index === undefined ? 0 : new Set(cellsOf(table, index)).size;
  const [moments, energies, count] = [
    Math.max(distinct(time), distinct(phase)),
    distinct(x),
    table.rows.length,
  ];
  const isOneBand = roles.x === undefined ? roles.x_max === undefined || energies === 1 : energies === 1;
  // Archives hold many epochs of many bands, and are one spectrum with its scatter.
  const isGrid =
    moments >= 3 && moments > energies && energies * moments <= 1.25 * count && table.format !== 'SSDC';
  const isLightCurve =
    moments > 0 &&
    (x === undefined ||
      (moments > 1 && (isOneBand || isGrid || table.meta.has('timeunit'))) ||
      table.meta.get('data_type') === 'lc');
  const cause =
    roles.x === undefined
      ? 'This is a light curve.'
      : 'This is a light curve: every row has the same energy and its own time.';

  const varying = distinct(time) > 1 ? time : phase;
  const isArchive =
    /^(SSDC|VOTable)$/.test(table.format) || table.meta.has('data_scale') || table.roles !== undefined;
  if (
    !isLightCurve &&
    !isArchive &&
    varying !== undefined &&
    moments > 1 &&
    energies * moments <= 1.25 * count
  ) {
    const { name } = table.columns[varying];
    const values = [...new Set(cellsOf(table, varying))].slice(0, 100);
    planner.choices ??= [
      ...values.map((value) => ({ value: `${name}=${value}`, label: `${name} ${value}` })),
      ALL_ROWS,
    ];
    if (given.select === undefined)
      planner.ask(
        'select',
        `The same energies come at ${moments} times, in ${planner.title(varying)}: these are several spectra.`,
      );
  }

  const noDate =
    time === undefined ? undefined : cellsOf(table, time).find((cell) => !isMissing(cell) && !readDate(cell));
  const isNumbers = time !== undefined && noDate !== undefined;
  const mayInfer = !isLightCurve || roles.x === undefined || given.band !== undefined;
  const clock = isNumbers ? clockOf(planner, time, mayInfer) : undefined;
  if (isNumbers && !clock && isLightCurve && phase === undefined) {
    const typical = median(planner.values(time));
    if (Number.isNaN(typical))
      throw new InputError(
        `${quoted(noDate)} in ${planner.title(time)} is no date that can be read: write it as 2024-02-01`,
      );
    planner.ask(
      'timeUnit',
      `${cause} The file does not say what its times, such as ${formatNumber(typical, 7)} in ${planner.title(time)}, count.`,
      {
        timeUnit:
          isMjd(typical) && typical >= EXCEL_BELOW
            ? 'MJD'
            : isMjd(typical - JD_AT_MJD_ZERO)
              ? 'JD'
              : undefined,
      },
    );
  }
  if (
    phase !== undefined &&
    planner.values(phase).some((value) => value > 2) &&
    !/deg|rad/.test(table.columns[phase].unit) &&
    !given.columns
  ) {
    // A transient's "phase" counts days.
    if (isLightCurve && time === undefined)
      planner.doubtColumns(`${planner.title(phase)} passes 2, so it may not be an orbital phase.`);
    else planner.drop('phase', 'phase_min', 'phase_max', 'phase_err');
  }
  const [spanAt, phaseAt] = [spanReader(planner, clock), phaseReader(planner)];
  if (time !== undefined && !isLightCurve) {
    if (!table.rows.some(spanAt) && !given.columns) planner.drop('time', 'time_min', 'time_max', 'time_err');
    else if (distinct(time) > 1)
      notes.push(
        `The rows are from ${counted(distinct(time), 'time')}, in ${planner.title(time)}, and are read as one spectrum.`,
      );
  }
  if (isLightCurve && roles.index === undefined)
    notes.push(`${isOneBand ? cause : `This is a light curve in ${energies} bands.`} It is no spectrum.`);
  if (
    moments === 0 &&
    x !== undefined &&
    energies === 1 &&
    count > 2 &&
    roles.index === undefined &&
    roles.instrument === undefined
  )
    planner.doubtColumns(
      'Every row has the same energy, so this may be a light curve, and no column is known to be the time.',
    );
  const inWords = isLightCurve ? () => ({}) : timesInWords(planner, blocks);
  return { isLightCurve, whenAt: (row) => ({ ...inWords(row), ...when(spanAt(row), phaseAt(row)) }) };
}
