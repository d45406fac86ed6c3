import type { SourceReading } from './types.ts';

/** Where Fermi's catalogues overlap, the one with the finer bands or the closer analysis is kept, or else the later. */
const precedence = ({ catalogue }: SourceReading): string =>
  ({ '3FHL': 'c', '3PC': 'b' })[catalogue] ?? `a${catalogue}`;

const isFermi = ({ points }: SourceReading): boolean => points.at(0)?.instrument === 'Fermi-LAT';

/** For each reading, the points whose photons another of them holds too, so that one fit would count them twice. */
export function countedTwice(readings: readonly SourceReading[]): number[][] {
  return readings.map((reading) => {
    const kept = readings
      .filter((other) => isFermi(reading) && isFermi(other) && precedence(other) > precedence(reading))
      .flatMap(({ points }) => points);
    return reading.points.flatMap(({ nu_hz }, row) =>
      kept.some(({ nu_min_hz = 0, nu_max_hz = 0 }) => nu_hz >= nu_min_hz && nu_hz <= nu_max_hz) ? row : [],
    );
  });
}
