<script lang="ts">
  import type { ProfileRequest, ProfileResult } from '#core/inference/analysis.ts';
  import { freeAddresses } from '#core/inference/free-values.ts';
  import { fitSheet, profileSheet } from '#core/export/analysis-sheets.ts';
  import { profileFigure } from '../../figure/fit.ts';
  import { shownUnits } from '../../figure/quantities.ts';
  import { joinText, numberText, type Text, unitText } from '../../figure/text.ts';
  import { parameterOption } from '../../components/analysis/fit-labels.ts';
  import Figures from '../../components/analysis/Figures.svelte';
  import JobStatus from '../../components/analysis/JobStatus.svelte';
  import NoData from '../../components/analysis/NoData.svelte';
  import OutOfDate from '../../components/analysis/OutOfDate.svelte';
  import { paperItems, sheetItems } from '../../components/analysis/sheet-items.ts';
  import Split from '../../components/analysis/Split.svelte';
  import Warnings from '../../components/analysis/Warnings.svelte';
  import Picker from '../../components/plot/Picker.svelte';
  import Field from '../../components/plot/Field.svelte';
  import PlotFrame from '../../components/plot/PlotFrame.svelte';
  import Menu from '../../components/ui/Menu.svelte';
  import { copyCommand, offerCommand } from '../../state/analysis/actions.ts';
  import { dataSets } from '../../state/analysis/data-sets.svelte.ts';
  import { live } from '../../state/analysis/live.svelte.ts';
  import { settings } from '../../state/analysis/settings.svelte.ts';
  import { studies } from '../../state/analysis/studies.svelte.ts';
  import { percentText, percentWithin } from '../../state/analysis/typed.ts';
  import { editor } from '../../state/editor.svelte.ts';
  import StepBar from './StepBar.svelte';

  const study = studies.profile;
  $effect(() => study.load());
  const { profile: form } = settings;
  const result = $derived(study.run?.analysis.result);
  const addresses = $derived([
    ...new Set([
      ...freeAddresses(editor.model),
      ...editor.parameters.filter(({ muted }) => !muted).map(({ address }) => address),
    ]),
  ]);
  const parameter = $derived(addresses.includes(form.parameter) ? form.parameter : addresses[0]);
  const request = (): ProfileRequest => ({
    ...live.request(),
    kind: 'profile',
    ...form,
    parameter,
  });
  const figure = $derived(
    result
      ? profileFigure(`${result.fit.model.name} profile of ${result.address}`, result)
      : { title: 'Profile', panels: [] },
  );

  function figuresOf({
    address,
    value,
    lower,
    upper,
    side,
    confidence,
    fit,
  }: ProfileResult): [string, Text][] {
    const { unit, factor } = shownUnits(fit.model)(address);
    const text = (end: number | null): Text =>
      end === null ? 'none in range' : joinText(numberText(end * factor, 4), unit && ' ', unitText(unit));
    const level = `${Number((100 * confidence).toFixed(2))}%`;
    const interval = (): Text => {
      if (lower === null) return upper === null ? 'the whole range' : joinText('below ', text(upper));
      return upper === null ? joinText('above ', text(lower)) : joinText(text(lower), ' to ', text(upper));
    };
    const answer: [string, Text] =
      side === 'both'
        ? [`${level} interval`, interval()]
        : [`${level} ${side} limit`, text(side === 'lower' ? lower : upper)];
    return [['Best value', text(value)], answer];
  }

  const shownRequest = (): ProfileRequest => study.run?.analysis.request ?? request();
  $effect(() => offerCommand(shownRequest));
</script>

<StepBar>
  <button
    class="primary"
    disabled={study.running || dataSets.data.length === 0}
    onclick={() => study.start(request())}
  >
    Run profile
  </button>
  <Menu
    label="More for the profile"
    items={[
      {
        label: 'Copy as command',
        disabled: !result && dataSets.data.length === 0,
        run: () => copyCommand(shownRequest),
      },
      ...paperItems(study.run),
      ...sheetItems(
        'fit',
        study.run?.modelName ?? '',
        ['latex', 'markdown'],
        result && (() => fitSheet(result.fit, result)),
      ),
      ...sheetItems('profile', study.run?.modelName ?? '', ['csv'], result && (() => profileSheet(result))),
    ]}
  />
</StepBar>
<JobStatus {study} />
{#if !study.running}<OutOfDate run={study.run} />{/if}
{#if result || dataSets.data.length > 0}
  <Split>
    {#snippet plot()}
      <PlotFrame
        {figure}
        empty="A profile steps through one parameter and fits the others again at each step. It gives an interval or a one-sided limit, also where χ² is not a parabola."
      />
    {/snippet}
    <div class="toolbar form">
      <div class="field parameter">
        <span>Parameter</span>
        <Picker
          label="Parameter to profile"
          value={parameter}
          options={addresses.flatMap((address) =>
            editor.parameters.filter((row) => row.address === address).map(parameterOption),
          )}
          choose={(address) => (form.parameter = address)}
        />
      </div>
      <div class="field">
        <span>Find</span>
        <Picker
          buttons
          label="Find"
          value={form.side}
          options={[
            ['both', 'Interval'],
            ['lower', 'Lower limit'],
            ['upper', 'Upper limit'],
          ]}
          choose={(side) => (form.side = side)}
        />
      </div>
      <Field
        titled
        label="Confidence (%)"
        width="100px"
        placeholder={form.side === 'both' ? '68.3' : '95'}
        value={form.confidence === undefined ? '' : percentText(form.confidence)}
        commit={(text) => (form.confidence = text ? percentWithin(text, 50.1, 99.99999) : undefined)}
      />
    </div>
    {#if result}
      <div class="scroll">
        <Figures label="Profile" figures={figuresOf(result)} />
        <Warnings warnings={result.warnings} />
        <Warnings
          title="The fitted model"
          warnings={(result.fit.modelWarnings ?? []).filter((each) => !result.warnings.includes(each))}
        />
      </div>
    {/if}
  </Split>
{:else}
  <NoData />
{/if}

<style>
  .form {
    align-items: start;
    gap: 10px;
  }
  .parameter {
    width: 100%;
  }
</style>
