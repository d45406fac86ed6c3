const TIME = new Intl.DateTimeFormat(undefined, { timeStyle: 'short' });
const DATE = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium' });

/** The time for a moment of today, and the date for an earlier one. */
export function shortWhen(milliseconds: number): string {
  const date = DATE.format(milliseconds);
  return date === DATE.format(Date.now()) ? TIME.format(milliseconds) : date;
}

export const fullWhen = (milliseconds: number): string =>
  `${DATE.format(milliseconds)}, ${TIME.format(milliseconds)}`;
