/** Cells that say yes or no, or which kind of limit a row is. */
import { isMissing } from './cells.ts';
import { type LimitSide, limitWord } from './remarks.ts';

const YES = /^(?:1(?:[.,]0*)?(?:e[+-]?0+)?|true|t|yes|y|x|✓|wahr|vrai|verdadero|vero)$/i;
const NO = /^(?:0(?:[.,]0*)?(?:e[+-]?0+)?|false|f|no|n|falsch|faux|falso)$/i;
const DETECTED = /^(?:=|d|det|detect(?:ion|ed)|meas(?:ured|urement)?)$/i;

/** `undefined` for a cell that is neither. */
export const readBoolean = (cell: string): boolean | undefined =>
  YES.test(cell) ? true : NO.test(cell) ? false : undefined;

/** A cell of a column that flags `side`. `undefined` for one that is no flag. */
export function readLimitFlag(cell: string, side: LimitSide = 'upper'): LimitSide | 'none' | undefined {
  if (isMissing(cell) || DETECTED.test(cell) || NO.test(cell)) return 'none';
  if (YES.test(cell)) return side;
  return /^(?:u|upper)$/i.test(cell)
    ? 'upper'
    : /^lower$/i.test(cell)
      ? 'lower'
      : limitWord(cell.replaceAll('$', ''));
}

/** A cell of a column that flags detections. */
export function readDetection(cell: string): LimitSide | 'none' | undefined {
  if (YES.test(cell) || DETECTED.test(cell)) return 'none';
  return NO.test(cell) ? 'upper' : limitWord(cell);
}
