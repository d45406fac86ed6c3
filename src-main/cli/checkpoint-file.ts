/** `--checkpoint FILE`: a signature, and then each checkpoint as its steps, its length and its bytes. */
import { appendFileSync, existsSync } from 'node:fs';
import { openWholeFile, readBytes, writeFileWhole } from '../files/disk.ts';
import type { PosteriorControls } from '../jobs/index.ts';
import { ANALYSIS_LIMITS, type Checkpoint } from '#core/inference/analysis.ts';
import { InputError } from '#core/base/errors.ts';

const SIGNATURE = Buffer.from('GalSED chain 1\n\0');
const HEAD_BYTES = 8;

function readCheckpoints(path: string): Checkpoint[] {
  const file = Buffer.from(readBytes(path, 2 ** Math.ceil(Math.log2(8 * ANALYSIS_LIMITS.chainNumbers))));
  if (file.length > 0 && !file.subarray(0, SIGNATURE.length).equals(SIGNATURE))
    throw new InputError('this is not a checkpoint of GalSED, so it is left as it is', { file: path });
  const checkpoints: Checkpoint[] = [];
  let at = SIGNATURE.length;
  while (at + HEAD_BYTES <= file.length) {
    const end = at + HEAD_BYTES + file.readUInt32LE(at + 4);
    if (end > file.length) break;
    checkpoints.push({
      sequence: checkpoints.length,
      steps: file.readUInt32LE(at),
      bytes: file.subarray(at + HEAD_BYTES, end),
    });
    at = end;
  }
  // A run that was killed while it wrote leaves a part of one checkpoint, which the next must not follow.
  if (at !== file.length) writeFileWhole(path, file.length > 0 ? file.subarray(0, at) : SIGNATURE);
  return checkpoints;
}

export function checkpointFile(path: string): Pick<PosteriorControls, 'resume' | 'onCheckpoint'> {
  const exists = existsSync(path);
  if (!exists) openWholeFile(path).discard(); // a bad folder is refused now, and a refused job leaves no file
  return {
    resume: exists ? readCheckpoints(path) : [],
    onCheckpoint: ({ steps, bytes }) => {
      if (!existsSync(path)) writeFileWhole(path, SIGNATURE);
      const head = Buffer.alloc(HEAD_BYTES);
      head.writeUInt32LE(steps, 0);
      head.writeUInt32LE(bytes.length, 4);
      try {
        appendFileSync(path, Buffer.concat([head, bytes]));
      } catch (error) {
        const { code, message } = error as NodeJS.ErrnoException;
        const cause = code === 'ENOSPC' ? 'the disk is full' : message;
        throw new InputError(`cannot be written: ${cause}. The steps saved so far can be resumed`, {
          file: path,
        });
      }
    },
  };
}
