<!-- The first rows of a table, with a choice of what each column holds. -->
<script lang="ts">
  import { COLUMN_ROLES, type FluxOptions, type TablePreview } from '#core/tables/flux-reading.ts';
  import Picker from '../plot/Picker.svelte';

  type Columns = NonNullable<FluxOptions['columns']>;
  const {
    preview,
    columns,
    choose,
  }: { preview: TablePreview; columns: Columns; choose: (columns: Columns) => void } = $props();
  const ROLES = [['', 'Not used'] as const, ...Object.entries(COLUMN_ROLES)];

  const holds = (column: number | string, index: number): boolean =>
    column === index || column === preview.columns[index].name;
  const roleOf = (index: number): string =>
    Object.entries(columns).find(([, column]) => holds(column, index))?.[0] ?? '';

  function assign(index: number, role: string): void {
    const others = Object.entries(columns).filter(([, column]) => !holds(column, index));
    choose(Object.fromEntries(role ? [...others, [role, index]] : others));
  }
</script>

<div class="scroll">
  <table aria-label="Start of the table">
    <thead>
      <tr>
        {#each preview.columns as { name, unit }, index (index)}
          <th>
            <div class="field">
              <span class="clip">{name || `Column ${index + 1}`}{unit && ` (${unit})`}</span>
              <Picker
                label="Column {index + 1} holds"
                value={roleOf(index)}
                options={ROLES}
                choose={(role) => assign(index, role)}
              />
            </div>
          </th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each preview.rows.slice(0, 4) as row, i (i)}
        <tr>
          {#each preview.columns.keys() as index (index)}<td class={['clip', { muted: !roleOf(index) }]}>
              {row[index]}
            </td>{/each}
        </tr>
      {/each}
    </tbody>
  </table>
</div>

<style>
  .scroll {
    flex: none;
  }
  table {
    width: auto;
  }
  .field {
    width: 176px;
    color: var(--text);
  }
  td {
    max-width: 176px;
    padding-block: 1px;
    font: 12px/1.5 var(--mono);
  }
</style>
