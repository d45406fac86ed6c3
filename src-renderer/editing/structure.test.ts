import { describe, expect, test } from 'vitest';
import { evaluate } from '#core/engine/index.ts';
import { DISTRIBUTION_IDS } from '#core/model/catalogue/distributions.ts';
import { FIELD_TYPES } from '#core/model/catalogue/fields.ts';
import { beamingOf } from '#core/model/catalogue/zones.ts';
import { patchParameters, withValues } from '#core/model/edit.ts';
import { listParameters } from '#core/model/parameters.ts';
import { readModel } from '#core/model/read.ts';
import { resolveModel } from '#core/model/resolve.ts';
import * as forms from './structure-forms.ts';
import * as edits from './structure.ts';

const model = readModel({
  format: 'galsed-model',
  version: 2,
  variables: { k: 2, meta: { link: 'jet.B' } },
  zones: [
    {
      name: 'jet',
      kind: 'beamed',
      parameters: { R: '2 au', B: '3 G', beam_obj: 4 },
      emitters: [
        { name: 'e', distribution: 'plc', parameters: { N: { value: 10, min: 1, max: 100 }, p: 2.3 } },
        { name: 'hadrons', type: 'protons', parameters: { p: { link: 'jet.e.p' } } },
      ],
      fields: [{ name: 'Star', type: 'star' }],
      components: { EC_Star: 'off', Star: 'on' },
    },
    { name: 'jetty', parameters: { B: { value: '1 mG', link: 'k * jet.B' } }, emitters: [{}] },
  ],
});
const row = (of, address) => listParameters(of).find((each) => each.address === address);
const motion = (of, index) => beamingOf(resolveModel(of).zones[index].values);
const table = [
  [10, 1],
  [1000, 1e-4],
];

describe('renaming', () => {
  test('links follow a zone, and a longer name that starts alike is left alone', () => {
    const linked = patchParameters(model, { 'jet.R_H': { link: '2 * jetty.R' } });
    const next = edits.renamePart(linked, 'jet', 'blob');
    expect(row(next, 'jetty.B').parameter.link).toBe('k * blob.B');
    expect(row(next, 'blob.hadrons.T_esc').parameter.link).toBe('blob.R / c_light');
    expect(row(next, 'blob.R_H').parameter.link).toBe('2 * jetty.R');
    expect(next.variablesMeta).toEqual({ link: 'jet.B' });
  });

  test('links follow an emitter and a variable', () => {
    expect(row(edits.renamePart(model, 'jet.e', 'pairs'), 'jet.hadrons.p').parameter.link).toBe(
      'jet.pairs.p',
    );
    expect(row(edits.renameVariable(model, 'k', 'ratio'), 'jetty.B').parameter.link).toBe('ratio * jet.B');
  });

  test('the states of its components follow a field', () => {
    const { components } = edits.renamePart(model, 'jet.Star', 'Donor').zones[0];
    expect(components).toMatchObject({ EC_Donor: 'off', Donor: 'on' });
    expect(components).not.toHaveProperty('EC_Star');
  });

  test.each(['jetty', 'k', '2nd', 'a b', 'Sync', ''])('a zone cannot be called "%s"', (name) => {
    expect(() => edits.renamePart(model, 'jet', name)).toThrow(/name/);
  });

  test.each(['jet', 'DL_cm', 'pi', 'meta'])('a variable cannot be called "%s"', (name) => {
    expect(() => edits.renameVariable(model, 'k', name)).toThrow();
  });
});

describe('adding, copying and removing', () => {
  test('a copy keeps its inner links to itself', () => {
    const next = edits.copyPart(model, 'jet');
    expect(next.zones.map(({ name }) => name)).toEqual(['jet', 'jet2', 'jetty']);
    expect(row(next, 'jet2.hadrons.p').parameter.link).toBe('jet2.e.p');
    expect(row(next, 'jetty.B').parameter.link).toBe('k * jet.B');
    expect(edits.copyPart(model, 'jet.Star').zones[0].components.EC_Star2).toBe('off');
  });

  test('a copy is lit by the original’s star, from a place of its own', () => {
    const next = withValues(edits.copyPart(model, 'jet'), {
      'jet.Star.T_Star': 9000,
      'jet.Star.d_Star': 1e12,
    });
    expect(row(next, 'jet2.Star.T_Star').value).toBe(9000);
    expect(row(next, 'jet2.Star.d_Star').parameter.value).toBe('1 au');
  });

  test('the own light of a star, a disk and a torus counts once, also after the original’s is changed', () => {
    let lit = edits.addField(edits.removePart(model, 'jetty').model, 'jet', { type: 'dt' });
    for (const name of ['Disk', 'DT']) lit = edits.setComponent(lit, 'jet', name, 'on');
    const dark = edits.setMuted(edits.setMuted(lit, 'jet.e', true), 'jet.hadrons', true);
    const change = { 'jet.Star.L_Star': 3e38, 'jet.Disk.T_Disk': 2e6 };
    const [one, two] = [dark, edits.copyPart(dark, 'jet')].map(
      (each) => evaluate(withValues(each, change)).sum,
    );
    expect(Math.max(...one)).toBeGreaterThan(1e-8);
    expect(two).toEqual(one);
  });

  test('a link to what is removed gives way to its value, and says so', () => {
    const { model: next, notes } = edits.removePart(model, 'jet');
    expect(row(next, 'jetty.B').parameter).toEqual({ value: '6000 mG', frozen: false, log: true });
    expect(notes).toEqual(['jetty.B was linked to jet.B, and now keeps the value that it had.']);
    expect(row(edits.removeVariable(model, 'k').model, 'jetty.B').value).toBeCloseTo(6, 12);
    expect(() => edits.removePart(next, 'jetty')).toThrow('at least one zone');
  });

  test.each(FIELD_TYPES)('a field of type %s comes and goes without a trace', (type) => {
    const added = edits.addField(model, 'jetty', { type, ...(type === 'table' && { table }) });
    expect(added.zones[1].fields.at(-1).type).toBe(type);
    expect(edits.removePart(added, `jetty.${added.zones[1].fields[0].name}`).model).toEqual(model);
  });

  test('new parts take free names', () => {
    const next = edits.addVariable(edits.addEmitter(edits.addZone(model), 'zone3', 'electrons'), 'k');
    expect(next.zones[2].emitters.map(({ name }) => name)).toEqual(['electrons', 'electrons2']);
    expect(Object.keys(next.variables)).toEqual(['k', 'k2']);
  });

  test('a counter-jet recedes, follows the jet, and does not count the star twice', () => {
    const { model: pair } = edits.addCounterJet(model, 'jet');
    expect(motion(pair, 0).delta).toBeCloseTo(4, 10);
    expect(motion(pair, 1).delta).toBeCloseTo(4 / 31, 10); // 1/[Γ(1 + β²)], since cos θ = β
    expect(row(withValues(pair, { 'jet.e.N': 77 }), 'counter_jet.e.N').value).toBe(77);
    expect(pair.zones[1].components.Star).toBe('off');
    expect(() => edits.addCounterJet(model, 'jetty')).toThrow('only a beamed zone');
  });
});

describe('changing form', () => {
  test.each([0.02, 1, 1.5, 30])('δ = %f survives both forms of beaming', (delta) => {
    const angled = forms.setBeamingForm(withValues(model, { 'jet.beam_obj': delta }), 'jet', 'angle');
    const back = forms.setBeamingForm(angled.model, 'jet', 'doppler');
    expect(motion(angled.model, 0).delta / delta).toBeCloseTo(1, 10);
    expect(motion(back.model, 0).delta / delta).toBeCloseTo(1, 10);
    expect([...angled.notes, ...back.notes]).toEqual([]);
  });

  test('a Doppler factor that cannot keep Γ says so', () => {
    const angled = withValues(forms.setBeamingForm(model, 'jet', 'angle').model, { 'jet.theta': 60 });
    expect(forms.setBeamingForm(angled, 'jet', 'doppler').notes[0]).toMatch(/Γ goes from 4 to/);
  });

  test('a cut-off that becomes a break loses the range and the prior that it had', () => {
    const ranged = patchParameters(model, {
      'jet.e.gamma_cut': { min: 9e3, max: 1e12, prior: { type: 'normal', mean: 1e4, sigma: 100 } },
      'jet.e.p': { min: 2.2, max: 2.4 },
    });
    const { model: broken, notes } = forms.setDistribution(ranged, 'jet.e', 'bkn');
    expect(row(broken, 'jet.e.gamma_break')).toMatchObject({
      value: 1e4,
      fitMin: 2,
      fitMax: 1e6,
      prior: undefined,
    });
    expect(row(broken, 'jet.e.p').fitMin).toBeLessThan(1.5);
    expect(notes).toHaveLength(2);
    const shaped = forms.setDistribution(ranged, 'jet.e', 'superexp');
    expect([row(shaped.model, 'jet.e.gamma_cut').fitMin, shaped.notes]).toEqual([9e3, []]);
  });

  test('every distribution turns into every other, with turn-overs among the particles', () => {
    const ids = DISTRIBUTION_IDS.filter((id) => id !== 'table');
    const high = withValues(model, { 'jetty.electrons.gmin': 1e6, 'jetty.electrons.gmax': 1e10 });
    for (const from of ids)
      for (const to of ids) {
        const first = forms.setDistribution(high, 'jetty.electrons', from).model;
        const { values } = resolveModel(forms.setDistribution(first, 'jetty.electrons', to).model).zones[1]
          .emitters[0];
        for (const name of Object.keys(values).filter((each) => each.startsWith('gamma')))
          expect(values[name] > 1e6 && values[name] < 1e10, `${from} to ${to}: ${name}`).toBe(true);
        if (to === 'bknc') expect(values.gamma_break).toBeLessThan(values.gamma_cut);
      }
  });

  test('an index keeps its value and its followers under another name', () => {
    const { model: next } = forms.setDistribution(model, 'jet.e', 'lp');
    expect(row(next, 'jet.hadrons.p')).toMatchObject({ value: 2.3, parameter: { link: 'jet.e.s' } });
  });

  test('a table sets the range and the density', () => {
    const { model: next } = forms.setEmitterTable(model, 'jet.e', table);
    expect(resolveModel(next).zones[0].emitters[0].values).toEqual({
      gmin: 10,
      gmax: 1000,
      N: expect.closeTo(9.9),
    });
  });

  test('the kind goes there and back', () => {
    const beamed = forms.setKind(model, 'jetty', 'beamed').model;
    expect(motion(beamed, 1).delta).toBe(1);
    expect(forms.setKind(beamed, 'jetty', 'unbeamed')).toEqual({ model, notes: [] });
  });
});
