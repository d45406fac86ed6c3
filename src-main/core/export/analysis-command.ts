/** "Copy as command" for a job. The line carries its model and its data, so it needs no file. */
import type { JobRequest } from '#core/inference/analysis.ts';
import { flag, modelCommand } from './command.ts';
import { samplingFlags } from './posterior-command.ts';
import type { DataSet } from '#core/tables/data-set.ts';

/** A long data set goes in several arguments, since the system limits each. */
const LONGEST_PART = 50_000;

function dataFlags(data: readonly DataSet[]): string[] {
  return data.flatMap(({ points, citation, position, ...choices }) => {
    const parts: object[][] = [[]];
    let length = 0;
    for (const { instrument, ...point } of points) {
      const own = JSON.stringify(point).length;
      if ((length += own) > LONGEST_PART) [parts[parts.length], length] = [[], own];
      parts[parts.length - 1].push(point);
    }
    return parts.flatMap((part, i) =>
      flag('data', JSON.stringify({ ...(i === 0 ? choices : { continues: true }), points: part })),
    );
  });
}

/** Its flags, but for the model and the data. */
export function jobFlags(request: JobRequest): string[] {
  if (request.kind === 'sweep')
    return [
      ...request.axes.flatMap(({ address, from, to, count, log }) =>
        flag('vary', `${address}=${from}:${to}:${count}${log ? ':log' : ''}`),
      ),
      ...flag('band', request.band?.join(':')),
      ...flag('shard', request.shard && `${request.shard.index}/${request.shard.count}`),
    ];
  const free = [...flag('free', request.free?.join(',')), ...(request.priors ? ['--priors'] : [])];
  if (request.kind === 'fit') return free;
  if (request.kind === 'profile')
    return [
      ...free,
      ...flag('profile', request.parameter),
      ...flag('confidence', request.confidence),
      ...flag('side', request.side),
    ];
  return [...free, ...samplingFlags(request)];
}

/** A sweep's line gives its table, without the curves. */
export const jobCommand = (request: JobRequest): string =>
  modelCommand(request.kind === 'sweep' ? 'sweep' : 'fit', request.model, [
    ...jobFlags(request),
    ...dataFlags(request.data ?? []),
  ]);
