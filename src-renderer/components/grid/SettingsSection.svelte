<script lang="ts">
  import { editModel } from '#core/model/edit.ts';
  import type { Settings } from '#core/model/types.ts';
  import { editor } from '../../state/editor.svelte.ts';
  import { valueText } from '../../state/quantities.ts';
  import Choice from '../ui/Choice.svelte';
  import Entry from '../ui/Entry.svelte';

  const ACCURACIES = [
    ['standard', 'standard'],
    ['high', 'high, for checking'],
  ] as const;
  const ENDS = [
    ['nu_min', 'Lowest frequency'],
    ['nu_max', 'Highest frequency'],
  ] as const;
  const settings = $derived(editor.model.settings);
  const problems = $state<Record<string, string | undefined>>({});

  /** The model's reader takes a frequency as typed, with a unit of frequency or of energy. */
  function set(key: keyof Settings, value: string | number): void {
    const next = editModel(editor.model, (document) => Object.assign(document.settings, { [key]: value }));
    editor.edit(next, `change settings.${key}`);
  }
</script>

<section aria-label="Settings">
  <h3 class="band">Settings</h3>
  <div class="settings small">
    <span>Accuracy</span>
    <Choice
      label="Accuracy"
      value={settings.accuracy}
      options={ACCURACIES}
      onchoose={(to) => set('accuracy', to)}
    />
    {#each ENDS as [key, label] (key)}
      <span>{label}</span>
      <Entry
        {label}
        class="number"
        title="A frequency or a photon energy, such as 1 GHz or 10 PeV"
        value={valueText(settings[key], 'Hz', { dimension: 'frequency' })}
        address="settings.{key}"
        oncommit={(text) => set(key, text)}
        bind:problem={problems[key]}
      />
      {#if problems[key]}<p class="problem" role="alert">{problems[key]}</p>{/if}
    {/each}
    <span>Number of frequencies</span>
    <Entry
      label="Number of frequencies"
      class="number"
      value={String(settings.points)}
      address="settings.points"
      oncommit={(text) => set('points', Number(text) || text)}
      bind:problem={problems.points}
    />
    {#if problems.points}<p class="problem" role="alert">{problems.points}</p>{/if}
  </div>
</section>

<style>
  .settings {
    --control: 23px;
    display: grid;
    grid-template-columns: 1fr 150px;
    align-items: center;
    gap: 4px 8px;
    max-width: 420px;
    padding: 8px 10px 12px 24px;
  }
  .problem {
    grid-column: 1 / -1;
  }
</style>
