/** Where a zone has outlived its law. */
import { decayIndex, ejectaSpeed, shellRadius, shellScaleCm } from '#core/model/laws/pulsar.ts';
import { shocksAt } from '#core/model/laws/remnant.ts';
import type { Scene } from '../../processes/process.ts';
import { figure, timeText } from './words.ts';

/** Below this speed a remnant's shock turns radiative. */
const RADIATIVE_CM_PER_S = 2e7;

/** The time from which `passed` holds, given that it holds now and not at birth. */
function onset(nowS: number, passed: (timeS: number) => boolean): number {
  let [before, after] = [1e-12 * nowS, nowS];
  while (after > 1.001 * before) {
    const middle = Math.sqrt(before * after);
    if (passed(middle)) after = middle;
    else before = middle;
  }
  return after;
}

export function outlived({ setting: { part, values } }: Scene): string[] {
  const { t, E_SN, M_ej, n_ISM, L_0, tau_0, n_brake } = values;
  if (part.evolution === 'remnant') {
    const slow = (timeS: number): boolean =>
      shocksAt(timeS, E_SN, M_ej, n_ISM).speedCmPerS < RADIATIVE_CM_PER_S;
    if (!slow(t)) return [];
    return [
      `the shock has slowed to ${figure(values.v_exp / 1e5)} km/s. It passed 200 km/s at ${timeText(onset(t, slow))} and turned radiative, which the law "remnant" leaves out: its radius, speed and power are too high. Use "given" for a history of your own.`,
    ];
  }
  if (part.evolution !== 'pulsar') return [];
  const radiusCm = (timeS: number): number =>
    shellScaleCm(L_0, tau_0, E_SN, M_ej) * shellRadius(timeS / tau_0, decayIndex(n_brake));
  const events: [string, (timeS: number) => boolean][] = [
    [
      `the remnant's reverse shock reached the nebula, for n_ISM = ${figure(n_ISM)} cm⁻³,`,
      (timeS) => radiusCm(timeS) > shocksAt(timeS, E_SN, M_ej, n_ISM).reverseCm,
    ],
    ["the nebula's shell left the ejecta", (timeS) => radiusCm(timeS) > ejectaSpeed(E_SN, M_ej) * timeS],
  ];
  return events
    .filter(([, passed]) => passed(t))
    .map(
      ([event, passed]) =>
        `${event} at ${timeText(onset(t, passed))}, and its age is ${timeText(t)}. The law "pulsar" holds only until then: use "given" for a history of your own.`,
    );
}
