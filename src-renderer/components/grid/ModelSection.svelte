<!-- The orbit or the foreground, under its heading. -->
<script lang="ts">
  import { type Snippet, tick } from 'svelte';
  import type { Dust, Photoelectric } from '#core/model/catalogue/foreground.ts';
  import { removeSection, setForeground } from '../../editing/sections.ts';
  import { change } from '../../state/changes.ts';
  import { editor } from '../../state/editor.svelte.ts';
  import { workspace } from '../../state/workspace.svelte.ts';
  import Choice from '../ui/Choice.svelte';
  import Menu from '../ui/Menu.svelte';

  const { section, rows }: { section: 'orbit' | 'foreground'; rows: Snippet<[string]> } = $props();
  const title = $derived(section === 'orbit' ? 'Orbit' : 'Foreground');
  const foreground = $derived(section === 'foreground' ? editor.model.foreground : undefined);
  const GAS: [Photoelectric, string][] = [
    ['tbabs', 'gas by tbabs'],
    ['wabs', 'gas by wabs'],
  ];
  const DUST: [Dust, string][] = [
    ['f99', 'dust by Fitzpatrick 1999'],
    ['ccm89', 'dust by Cardelli et al. 1989'],
  ];
  const remove = (): Promise<void> =>
    change(`remove the ${section}`, (model) => removeSection(model, section));
  const set = (choice: Parameters<typeof setForeground>[1]): Promise<void> =>
    change('change the model of the foreground', (model) => setForeground(model, choice));

  let element: HTMLElement;
  $effect(() => {
    if (workspace.revealed !== section) return;
    workspace.revealed = undefined;
    void tick().then(() => {
      element.scrollIntoView({ block: 'start' });
      element.querySelector<HTMLElement>('input.value')?.focus({ preventScroll: true });
    });
  });
</script>

<section aria-label={title} bind:this={element}>
  <div class="band row">
    <h3 class="grow">{title}</h3>
    <Menu label="Actions for the {section}" items={[{ label: 'Remove', danger: true, run: remove }]} />
  </div>
  {#if foreground}
    <div class="options first">
      <Choice
        label="foreground photoelectric"
        title="The two differ by 30%, so N_H means nothing without its model"
        value={foreground.photoelectric}
        options={GAS}
        onchoose={(photoelectric) => set({ photoelectric })}
      />
      <Choice
        label="foreground dust"
        class="grow"
        value={foreground.dust}
        options={DUST}
        onchoose={(dust) => set({ dust })}
      />
    </div>
  {/if}
  {@render rows(section)}
</section>

<style>
  section .first {
    margin-top: 6px;
  }
</style>
