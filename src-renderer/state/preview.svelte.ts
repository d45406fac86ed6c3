import type { Model } from '../../src-main/shared/model/types.ts';
import type { Result } from '../../src-main/shared/result.ts';
import { call } from '../api/index.ts';
import { Latest } from './latest.svelte.ts';

/** The spectrum that follows a model as it is edited, in the `obs` frame. */
export class Preview extends Latest<{ model: Model; details: boolean }, Result> {
  constructor() {
    super((request) => call('engine.evaluate', request));
  }

  get result(): Result | undefined {
    return this.answered?.answer;
  }

  /** The model that `result` belongs to. The editor's may be a step ahead. */
  get model(): Model | undefined {
    return this.answered?.question.model;
  }
}

export const preview = new Preview();
