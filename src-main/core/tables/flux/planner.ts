/** A table and the answers so far. Each step of a reading adds to its notes, its questions and what is known. */
import { type Measurement, readMeasurement } from '../columns/cells.ts';
import { decimalMarks } from '../columns/decimal-marks.ts';
import { compact } from '../columns/names.ts';
import type { Choice, ColumnRole, DecimalMark, FluxOptions } from '../flux-reading.ts';
import type { RawRow, RawTable } from '../formats/raw.ts';
import { cellsOf, columnTitle, type Roles } from './describe.ts';
import { chosenRoles, findRoles, hasAxes } from './roles.ts';

const HOLDS_WORDS = /^(instrument|is_|mask|use|._unit|confidence)/;

export const median = (values: readonly number[]): number =>
  values.filter((value) => !Number.isNaN(value)).sort((a, b) => a - b)[
    values.filter((value) => !Number.isNaN(value)).length >> 1
  ] ?? NaN;

/** "a, b, c, …" */
export const listed = (words: readonly string[], most: number): string =>
  [...words.slice(0, most), ...(words.length > most ? ['…'] : [])].join(', ');

export class Planner {
  readonly notes: string[];
  readonly questions: { cause: string; need: keyof FluxOptions }[] = [];
  readonly given: FluxOptions;
  readonly roles: Roles;
  /** The columns that are read without a role, such as a likelihood profile's. */
  readonly alsoRead = new Set<number>();
  table: RawTable;
  /** What the user and the file have settled. */
  known: FluxOptions;
  /** Answers that the file supports, and does not settle. */
  hints: FluxOptions = {};
  choices: readonly Choice[] | undefined;
  private readonly unsure = new Set<string>();
  private readonly marks = new Map<number, DecimalMark>();

  constructor(table: RawTable, given: FluxOptions) {
    [this.table, this.given, this.known, this.notes] = [table, given, given, [...(table.notes ?? [])]];
    const fixed = given.columns ? chosenRoles(table, given.columns) : table.roles;
    const found = fixed
      ? { roles: fixed, notes: [], unsure: [], doubt: given.columns ? undefined : table.doubt }
      : findRoles(table, given);
    this.roles = Object.fromEntries(Object.entries(found.roles).filter(([, index]) => index !== undefined));
    this.notes.push(...found.notes);
    for (const role of found.unsure) this.unsure.add(role);
    if (found.doubt) this.ask('columns', found.doubt);
    else if (!hasAxes(this.roles, table, given))
      this.ask(
        'columns',
        'One column must be the frequency, energy or wavelength, or else the time, and one the flux.',
      );
    if (table.separator !== undefined && !given.decimal) this.findMarks();
  }

  private findMarks(): void {
    const used = Object.entries(this.roles).flatMap(([role, index]) =>
      HOLDS_WORDS.test(role) ? [] : [index],
    );
    const marks = decimalMarks(
      used.map((index) => cellsOf(this.table, index)),
      this.table.separator,
    );
    if (typeof marks === 'string') this.ask('decimal', marks);
    else used.forEach((index, i) => this.marks.set(index, marks[i]));
  }

  /** `hint` is an answer that something in the file supports. */
  ask(need: keyof FluxOptions, cause: string, hint: FluxOptions = {}): void {
    if (this.isAsking(need)) return;
    this.questions.push({ need, cause });
    this.hints = { ...hint, ...this.hints };
  }

  isAsking = (need: keyof FluxOptions): boolean => this.questions.some((question) => question.need === need);

  /** A doubt about the columns is a question, or a note once the user has chosen them. `change` may settle it. */
  doubtColumns(cause: string, change: Roles = {}): void {
    if (this.given.columns) return void this.notes.push(cause);
    if (this.isAsking('columns')) return;
    for (const role of Object.keys(change)) this.unsure.add(role);
    const entries = Object.entries({ ...this.roles, ...change }).filter(([, index]) => index !== undefined);
    this.ask('columns', cause, { columns: Object.fromEntries(entries) });
  }

  /** Their columns are not read after all. */
  drop(...roles: ColumnRole[]): void {
    for (const role of roles) Reflect.deleteProperty(this.roles, role);
  }

  settle(options: FluxOptions): void {
    this.known = { ...this.known, ...options };
  }

  /** What is known, without what is in question; and that with the hints. */
  options(): { known: FluxOptions; suggested: FluxOptions } {
    const sure = Object.entries(this.roles).filter(([role]) => !this.unsure.has(role));
    const rest = Object.fromEntries(
      Object.entries(this.known).filter(
        ([key, value]) => value !== undefined && value !== '' && !this.isAsking(key as keyof FluxOptions),
      ),
    );
    const hints = Object.fromEntries(Object.entries(this.hints).filter(([, value]) => value !== undefined));
    return {
      known: { ...rest, columns: Object.fromEntries(sure) },
      suggested: { ...rest, columns: this.roles, ...hints },
    };
  }

  title = (index: number): string => columnTitle(this.table, index);
  cell = ({ cells }: RawRow, role: ColumnRole): string => {
    const index = this.roles[role];
    return index === undefined ? '' : cells[index];
  };
  read = ({ cells }: RawRow, index: number | undefined): Measurement | undefined =>
    index === undefined
      ? undefined
      : readMeasurement(cells[index], this.given.decimal ?? this.marks.get(index));
  value = (row: RawRow, index: number | undefined): number => this.read(row, index)?.value ?? NaN;
  values = (index: number | undefined): number[] =>
    index === undefined ? [] : this.table.rows.map((row) => this.value(row, index)).filter(Number.isFinite);

  /** The first of these columns that the table has, by its compact name. */
  indexOf = (...words: string[]): number | undefined =>
    words
      .map((word) => this.table.columns.findIndex(({ name }) => compact(name) === word))
      .find((index) => index >= 0);
}
