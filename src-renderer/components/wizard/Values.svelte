<!-- The values that apply to the wizard's model, for its summary. -->
<script lang="ts">
  import { unitOf, valueText } from '../../state/quantities.ts';
  import { withoutZone } from '../../state/wizard-model.ts';
  import { wizard } from '../../state/wizard.svelte.ts';
  import { applies } from '../grid/applies.ts';

  const rows = $derived(wizard.parameters.filter((row) => applies(row, wizard.model, new Set())));
</script>

<dl class="small" aria-label="Values">
  {#each rows as row (row.address)}
    <div class="row" title={row.spec.description}>
      <dt class="clip grow">
        {row.parameter.label ?? row.spec.label} <span class="muted">{withoutZone(row.address)}</span>
      </dt>
      <dd class="number">{valueText(row.value, unitOf(row), row.measure, 4)}</dd>
    </div>
  {/each}
</dl>

<style>
  dl,
  dd {
    margin: 0;
  }
</style>
