<!-- The labels, colours, lines, markers and notes of a plot. `figure` has its usual look. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import RotateCcw from '@lucide/svelte/icons/rotate-ccw';
  import X from '@lucide/svelte/icons/x';
  import { legendGroups, marksOf } from '../../figure/legend.ts';
  import { axisKey, markup, type MarkStyle, notesKey, twinKey } from '../../figure/restyle.ts';
  import { colourOf, DARK, LIGHT } from '../../figure/style.ts';
  import { plainText } from '../../figure/text.ts';
  import type { Figure } from '../../figure/types.ts';
  import { numberWithin } from '../../state/analysis/typed.ts';
  import { figureStyles } from '../../state/figure-styles.svelte.ts';
  import { workspace } from '../../state/workspace.svelte.ts';
  import Field from './Field.svelte';
  import Picker from './Picker.svelte';

  const { figure }: { figure: Figure } = $props();
  const { styles } = $derived(figureStyles);
  const entries = $derived(legendGroups(marksOf(figure)).flatMap((group) => group.entries));
  const axes = $derived(
    new Map(
      figure.panels
        .flatMap(({ x, y }) => [x, y].filter(({ bare }) => !bare))
        .flatMap((axis): [string, { name: string; usual: string }][] => [
          [axisKey(axis), { name: `${axis.name} axis`, usual: axis.label.map(markup).join(' ') }],
          ...(axis.twin
            ? [
                [twinKey(axis), { name: 'Top axis', usual: markup(axis.twin.label) }] as [
                  string,
                  { name: string; usual: string },
                ],
              ]
            : []),
        ]),
    ),
  );
  const notes = $derived(styles.notes[notesKey(figure)] ?? []);

  const DASHES = Object.entries({ solid: 0, dashed: 1, 'dash-dot': 2, short: 3, long: 4, dotted: -1 }).map(
    ([name, dash]) => [dash, name] as const,
  );
  const WEIGHTS = Object.entries({ thin: 0.6, normal: 1, thick: 1.6, heavy: 2.4 }).map(
    ([name, weight]) => [weight, name] as const,
  );
  const SYMBOLS = ['circle', 'square', 'diamond', 'triangle', 'pentagon'].map(
    (name, symbol) => [symbol, name] as const,
  );
  const withPresent = (
    options: readonly (readonly [number, string])[],
    value: number,
  ): (readonly [number, string])[] =>
    options.some(([each]) => each === value) ? [...options] : [[value, 'usual'], ...options];

  /** One sweep through the colours is one step to undo. */
  let picking = Symbol();
  const setMark = (key: string, change: MarkStyle, gesture?: symbol): void =>
    figureStyles.set('marks', key, { ...styles.marks[key], ...change }, gesture);
  const setNotes = (next: typeof notes): void =>
    figureStyles.set('notes', notesKey(figure), next.length > 0 ? next : undefined);
  const setNote = (index: number, change: Partial<(typeof notes)[number]>): void =>
    setNotes(notes.with(index, { ...notes[index], ...change }));
</script>

<div class="stack form small">
  {#each entries as entry (entry.key)}
    {const own = $derived(styles.marks[entry.key])}
    {const name = $derived([entry.group, plainText(entry.label)].filter(Boolean).join(': '))}
    <div class="row" title={name}>
      <input
        type="color"
        aria-label="Colour of {name}"
        value={own?.colour ?? colourOf(entry.colour, workspace.dark ? DARK : LIGHT)}
        oninput={({ currentTarget }) =>
          setMark(entry.key, { colour: currentTarget.value as `#${string}` }, picking)}
        onchange={() => (picking = Symbol())}
      />
      <Field
        label="Label of {name}"
        width="150px"
        value={own?.label ?? markup(entry.label)}
        commit={(text) => setMark(entry.key, { label: text || undefined })}
      />
      {#if entry.kind === 'line'}
        {const [dash, weight] = $derived([own?.dash ?? entry.dash ?? 0, own?.weight ?? entry.weight ?? 1])}
        <Picker
          label="Line of {name}"
          value={dash}
          options={withPresent(DASHES, dash)}
          choose={(to) => setMark(entry.key, { dash: to })}
        />
        <Picker
          label="Width of {name}"
          value={weight}
          options={withPresent(WEIGHTS, weight)}
          choose={(to) => setMark(entry.key, { weight: to })}
        />
      {:else if entry.kind === 'points'}
        <Picker
          label="Marker of {name}"
          value={(own?.symbol ?? entry.symbol) % SYMBOLS.length}
          options={SYMBOLS}
          choose={(symbol) => setMark(entry.key, { symbol })}
        />
      {/if}
      <button
        class="icon"
        aria-label="Usual look of {name}"
        title="Back to the usual look"
        disabled={!own}
        onclick={() => figureStyles.set('marks', entry.key, undefined)}
      >
        <RotateCcw />
      </button>
    </div>
  {/each}
  {#each axes as [key, { name, usual }] (key)}
    <div class="row">
      <span class="muted clip grow">{name}</span>
      <Field
        label="Label of the {name}"
        width="250px"
        value={styles.axes[key] ?? usual}
        commit={(text) => figureStyles.set('axes', key, text && text !== usual ? text : undefined)}
      />
    </div>
  {/each}
  {#each notes as note, index (index)}
    <div class="row">
      <Field
        label="Note {index + 1}"
        width="170px"
        value={note.text}
        commit={(text) => setNote(index, { text })}
      />
      {#each [['x', '→'], ['y', '↑']] as const as [key, arrow] (key)}
        {arrow}
        <Field
          label="Note {index + 1}, per cent {key === 'x' ? 'across' : 'up'}"
          width="46px"
          value={String(Math.round(100 * note[key]))}
          commit={(text) => setNote(index, { [key]: numberWithin(text, 0, 100) / 100 })}
        />
      {/each}
      <button
        class="icon"
        aria-label="Remove note {index + 1}"
        onclick={() => setNotes(notes.toSpliced(index, 1))}
      >
        <X />
      </button>
    </div>
  {/each}
  <div class="row">
    <button
      onclick={() => setNotes([...notes, { text: 'Note', x: 0.05, y: 0.9 - 0.08 * (notes.length % 10) }])}
    >
      <Plus /> Add a note
    </button>
    <span class="muted">{'Write *italic*, ^{up} and _{down}. Drag a note to move it.'}</span>
  </div>
</div>

<style>
  .form {
    --control: 23px;
    gap: 4px;
  }
  .row {
    gap: 4px;
  }
  .row > :global(select) {
    flex: none;
    width: 92px;
  }
  .icon {
    margin-left: auto;
  }
  input[type='color'] {
    flex: none;
    width: 24px;
    height: 23px;
    padding: 0 1px;
  }
</style>
