import type { Normalisation, Particle } from '#core/model/catalogue/emitters.ts';
import { beamingOf } from '#core/model/catalogue/zones.ts';
import { listParameters } from '#core/model/parameters.ts';
import { resolveModel } from '#core/model/resolve.ts';
import { renormalise } from '../editing/normalisation.ts';
import { rowsOf } from '../editing/structure-document.ts';
import type { BeamingForm } from '../editing/structure-forms.ts';
import type { Parameter } from '#core/model/types.ts';
import { evaluator } from './changes.ts';
import { messageOf } from './notices.svelte.ts';
import { Preview } from './preview.svelte.ts';
import { type Answers, FIRST_ANSWERS, modelOf, withoutZone } from './wizard-model.ts';

/** The answers so far. Each time that the wizard opens, it starts afresh. */
class Wizard {
  step = $state(0);
  answers = $state.raw(FIRST_ANSWERS);
  /** Why the last choice was refused. */
  problem = $state<string>();
  readonly preview = new Preview(() => this.model);
  readonly model = $derived(modelOf(this.answers));
  readonly parameters = $derived(listParameters(this.model));

  /** Throws an InputError, and keeps the answers, if the new ones give no valid model. */
  #answer(change: Partial<Answers>): void {
    const next = { ...this.answers, ...change };
    modelOf(next);
    this.answers = next;
    this.problem = undefined;
  }

  choose(change: Partial<Answers>): void {
    try {
      this.#answer(change);
    } catch (error) {
      this.problem = messageOf(error);
    }
  }

  patch(address: string, patch: Partial<Parameter>): void {
    const [key, { patches }] = [withoutZone(address), this.answers];
    this.#answer({ patches: { ...patches, [key]: { ...patches[key], ...patch } } });
  }

  /** The source stays as bright as it was. */
  async normalise(particle: Particle, to: Normalisation): Promise<void> {
    try {
      const address = `${this.model.zones[0].name}.${particle}`;
      const { model } = await renormalise(this.model, address, to, evaluator);
      const { value } = rowsOf(model, address)[to];
      const { normalisations, patches } = this.answers;
      this.#answer({
        normalisations: { ...normalisations, [particle]: to },
        patches: { ...patches, [`${particle}.${to}`]: { value } },
      });
    } catch (error) {
      this.problem = messageOf(error);
    }
  }

  /** The Doppler factor stays. An angle that was typed before comes back, if it still gives that factor. */
  beam(beaming: BeamingForm): void {
    const motionOf = (answers: Answers) => beamingOf(resolveModel(modelOf(answers)).zones[0].values);
    const { delta, bulk, thetaDeg } = motionOf(this.answers);
    const same = Math.abs(motionOf({ ...this.answers, beaming }).delta / delta - 1) < 1e-9;
    const kept: Answers['patches'] =
      beaming === 'doppler'
        ? { beam_obj: { value: delta } }
        : { BulkFactor: { value: bulk }, theta: { value: thetaDeg } };
    this.choose({ beaming, patches: { ...this.answers.patches, ...(!same && kept) } });
  }

  reset(): void {
    [this.step, this.answers, this.problem] = [0, FIRST_ANSWERS, undefined];
    this.preview.clear();
  }
}

export const wizard = new Wizard();
