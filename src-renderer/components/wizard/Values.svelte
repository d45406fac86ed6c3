<!-- Every value of the wizard's model, for its summary. -->
<script lang="ts">
  import { unitOf, valueText } from '../../state/quantities.ts';
  import { withoutZone } from '../../state/wizard-model.ts';
  import { wizard } from '../../state/wizard.svelte.ts';
</script>

<dl class="small" aria-label="Values">
  {#each wizard.parameters as row (row.address)}
    <div class="row" title={row.spec.label}>
      <dt class="clip muted grow">{withoutZone(row.address)}</dt>
      <dd class="number">{valueText(row.value, unitOf(row), row.measure, 4)}</dd>
    </div>
  {/each}
</dl>

<style>
  dl {
    columns: 2;
    column-gap: 24px;
    margin: 0;
  }
  dd {
    margin: 0;
  }
</style>
