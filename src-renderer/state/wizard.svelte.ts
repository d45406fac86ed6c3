import { formatNumber, toQuantity } from '#core/base/units.ts';
import type { Normalisation, Particle } from '#core/model/catalogue/emitters.ts';
import { beamingOf } from '#core/model/catalogue/zones.ts';
import { listOutputs, listParameters } from '#core/model/parameters.ts';
import { resolveModel } from '#core/model/resolve.ts';
import { type Choice, choose } from '../editing/choices.ts';
import { renormalise } from '../editing/normalisation.ts';
import { rowsOf } from '../editing/structure-document.ts';
import { type BeamingForm, setCoordinates } from '../editing/structure-forms.ts';
import type { Model, Parameter } from '#core/model/types.ts';
import { evaluator } from './changes.ts';
import { messageOf } from './notices.svelte.ts';
import { Preview } from './preview.svelte.ts';
import { type Answers, choiceKey, FIRST_ANSWERS, modelOf, withoutZone } from './wizard-model.ts';
import { workspace } from './workspace.svelte.ts';

export interface Pulsar {
  readonly name: string;
  readonly periodS: number;
  readonly periodDerivative: number;
  readonly distanceKpc?: number;
  readonly raDeg?: number;
  readonly decDeg?: number;
}

/** The answers so far. Each time that the wizard opens, it starts afresh. */
class Wizard {
  step = $state(0);
  answers = $state.raw(FIRST_ANSWERS);
  /** Why the last choice was refused. */
  problem = $state<string>();
  /** A template is a whole model, so it skips the other steps. */
  template = $state.raw<Model>();
  readonly preview = new Preview(() => this.template ?? this.model);
  readonly model = $derived(modelOf(this.answers));
  readonly parameters = $derived(listParameters(this.model));
  readonly outputs = $derived(listOutputs(this.model));
  /** What the user should know of the answers that were filled in for them. */
  note = $state<string>();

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

  /** The values that the choice keeps, as it would in the grid, count as typed. */
  decide({ owner, question }: Choice, answer: string): void {
    try {
      const before = new Map(this.parameters.map((row) => [row.address, row]));
      const { choices, patches: typed, normalisations } = this.answers;
      const [patches, scales] = [{ ...typed }, { ...normalisations }];
      for (const { address, name, parameter } of listParameters(
        choose(this.model, owner, question.id, answer).model,
      )) {
        const [key, old] = [withoutZone(address), before.get(address)?.parameter];
        if (old?.link === parameter.link && old?.value === parameter.value) continue;
        patches[key] = parameter.link === undefined ? { value: parameter.value } : {};
        if (name === 'L_inj') scales[key.split('.')[0] as Particle] = name;
      }
      this.#answer({
        choices: { ...choices, [choiceKey(owner, question.id)]: answer },
        patches,
        normalisations: scales,
      });
    } catch (error) {
      this.problem = messageOf(error);
    }
  }

  /** Opens on the nebula of a pulsar from a catalogue. Throws an InputError if it does not spin down. */
  openWithPulsar({ name, periodS, periodDerivative, distanceKpc, raDeg, decDeg }: Pulsar): void {
    const placed = raDeg !== undefined && decDeg !== undefined;
    this.#answer({
      ...FIRST_ANSWERS,
      name: `Nebula of ${name}`,
      kind: 'nebula',
      choices: { [choiceKey('nebula', 'age')]: 'birth' },
      fields: placed ? { FIR: false, NIR: false, Galaxy: true } : {},
      patches: {
        P_spin: { value: toQuantity(periodS, 'ms', { dimension: 'time' }, 8) },
        P_dot: { value: Number(periodDerivative.toPrecision(6)) },
        ...(distanceKpc && { DL_cm: { value: `${formatNumber(distanceKpc)} kpc` } }),
        ...(placed && { 'Galaxy.RA': { value: raDeg }, 'Galaxy.Dec': { value: decDeg } }),
      },
    });
    const guessed = distanceKpc
      ? 'The birth period is'
      : 'It has no distance there. That and the birth period are';
    this.note = `${name} is as the catalogue gives it. ${guessed} a guess: set what you know.`;
    this.step = 1;
    workspace.dialog = 'wizard';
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
        choices: { ...this.answers.choices, [choiceKey(address, 'power')]: 'value' },
      });
    } catch (error) {
      this.problem = messageOf(error);
    }
  }

  /** The source stays where it is. */
  place(to: 'galactic' | 'equatorial'): void {
    const address = `${this.model.zones[0].name}.Galaxy`;
    const rows = Object.values(rowsOf(setCoordinates(this.model, address, to).model, address));
    const kept = Object.fromEntries(rows.map((row) => [withoutZone(row.address), { value: row.value }]));
    this.choose({ galactic: to === 'galactic', patches: { ...this.answers.patches, ...kept } });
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
    [this.step, this.answers, this.problem, this.note] = [0, FIRST_ANSWERS, undefined, undefined];
    this.template = undefined;
    this.preview.clear();
  }
}

export const wizard = new Wizard();
