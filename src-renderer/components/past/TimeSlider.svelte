<!-- Chooses an age between two ends, and keeps ages to overlay. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { InputError } from '#core/base/errors.ts';
  import { timeText } from '#core/model/state.ts';
  import { MOST_KEPT, past, readAge } from '../../state/past.svelte.ts';
  import Entry from '../ui/Entry.svelte';

  let { ageS, sliding = $bindable() }: { ageS: number; sliding: boolean } = $props();
  const STEPS = 200;
  const [fromS, toS] = $derived(past.rangeFor(ageS));
  const chosenS = $derived(past.chosenS ?? ageS);
  const placeOf = (seconds: number): number => Math.log(seconds / fromS) / Math.log(toS / fromS);
  const problems = $state<Record<string, string | undefined>>({});
  const problem = $derived(problems.from ?? problems.to ?? problems.age);

  function setEnd(end: 'fromS' | 'toS', text: string): void {
    const seconds = text.trim() === '' ? undefined : readAge(text);
    const [first = 0, last = Infinity] = end === 'fromS' ? [seconds, past.toS] : [past.fromS, seconds];
    if (first >= last) throw new InputError('the first age must be below the last');
    past[end] = seconds;
  }
</script>

<div class="toolbar" role="group" aria-label="Time">
  <Entry
    class="end"
    label="First age"
    title="First age"
    value={timeText(fromS)}
    oncommit={(text) => setEnd('fromS', text)}
    bind:problem={problems.from}
  />
  <input
    class="grow"
    type="range"
    aria-label="Time slider"
    aria-valuetext={timeText(chosenS)}
    min="0"
    max={STEPS}
    value={Math.round(STEPS * placeOf(chosenS))}
    oninput={(event) => past.slideTo(event.currentTarget.valueAsNumber / STEPS, ageS)}
    onpointerdown={() => (sliding = true)}
    onpointerup={() => (sliding = false)}
    onpointercancel={() => (sliding = false)}
    onblur={() => (sliding = false)}
  />
  <Entry
    class="end"
    label="Last age"
    title="Last age"
    value={timeText(toS)}
    oncommit={(text) => setEnd('toS', text)}
    bind:problem={problems.to}
  />
  <label class="row">
    Age
    <Entry
      class="end"
      label="Age shown"
      value={timeText(chosenS, 4)}
      oncommit={(text) => (past.chosenS = readAge(text))}
      bind:problem={problems.age}
    />
  </label>
  <button disabled={past.chosenS === undefined} onclick={() => (past.chosenS = undefined)}>Today</button>
  <button
    title="Keep this age on the plot, to overlay it with others"
    disabled={past.keptS.includes(chosenS) || past.keptS.length >= MOST_KEPT}
    onclick={() => past.keep(chosenS)}
  >
    Keep
  </button>
  {#if problem}<span class="problem whole" role="alert">{problem}</span>{/if}
  {#if past.keptS.length > 0}
    <div class="row wrap whole" role="group" aria-label="Kept ages">
      {#each past.keptS as seconds (seconds)}
        <button class="chip lit" aria-label="Take out {timeText(seconds)}" onclick={() => past.drop(seconds)}>
          {timeText(seconds)}
          <X size={12} />
        </button>
      {/each}
    </div>
  {/if}
</div>

<style>
  input[type='range'] {
    flex-basis: 80px;
  }
  .toolbar :global(.end) {
    width: 76px;
  }
  .whole {
    flex-basis: 100%;
    gap: 4px;
  }
</style>
