/** The loss of an evolving zone's electrons to their own light, at each time of its past. */
import { InputError } from '#core/base/errors.ts';
import { timeText } from '#core/model/state.ts';
import { roughly } from '../../evolution/fineness.ts';
import { ownLossRow, settle } from '../../evolution/own-loss.ts';
import { march, type RowResult, Sheet } from '../../evolution/sheet.ts';
import type { Lineage } from './lineages.ts';
import type { ZoneTimes } from './zone-times.ts';

/** That light does not matter this long before the bulk of the injection. */
const BEFORE_BULK = 9;
/** Electrons below this ln γ give none to speak of. */
const LN_DIM = 0.5;

/** Finds the loss to the zone's own light at each time in turn, and gives it to all the electrons that evolve. */
export function addOwnLoss(times: ZoneTimes, electrons: readonly Lineage[]): Sheet | undefined {
  const { clock, fineness, zone } = times;
  const evolved = electrons.flatMap((each) => each.evolved?.() ?? []);
  if (evolved.length === 0) return undefined;
  const resolution = roughly(times.resolution);
  const sheet = new Sheet(
    Math.max(...evolved.map(({ evolution }) => evolution.ceiling)),
    1.25 * fineness.sheetStep,
  );
  for (const { drift } of evolved) drift.sheets.push(sheet);
  const [{ drift }] = evolved;

  const rowAt = (time: number, foretold: Float64Array): RowResult => {
    const seconds = times.secondsAt(time);
    const cavity = {
      fieldGauss: times.at(seconds).values.B,
      geometry: times.geometryAt(seconds),
      absorbed: zone.part.components.Sync !== 'on',
    };
    const row = settle(foretold, fineness.foretold / (time === 0 ? 40 : 10), (guess) => {
      sheet.append(time, guess);
      const populations = electrons.map((each) => each.populationAt(time, resolution, LN_DIM));
      const values = ownLossRow(populations, cavity, sheet);
      drift.enter(time, false);
      drift.move(time);
      const scales = values.map((value, i) => {
        drift.read(sheet.lnGamma[i]);
        const others = Math.abs(drift.loss / seconds - guess[i]) + 1 / seconds;
        return times.leewayAt(time) * (value + others);
      });
      sheet.removeLast();
      return { values, scales };
    });
    if (row) return row;
    throw new InputError(
      `at the time ${timeText(seconds)}, no loss to the zone's own light agrees with the light that it leaves`,
      { address: `${zone.address}.losses.SSC` },
    );
  };
  march(sheet, Math.max(clock.start + 1, clock.bulk - BEFORE_BULK), clock.turns, fineness.foretold, rowAt);
  return sheet;
}
