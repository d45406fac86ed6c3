<!-- An entry with its label above it, if `titled`, and the cause of a refusal beneath it. -->
<script lang="ts">
  import Entry from '../ui/Entry.svelte';

  interface Props {
    label: string;
    value: string;
    commit: (text: string) => void;
    placeholder?: string;
    /** The unit of a bare number while the entry is empty. */
    unit?: string;
    titled?: boolean;
    width?: string;
    disabled?: boolean;
  }
  const { label, commit, titled = false, width = '90px', ...rest }: Props = $props();
  let problem = $state<string>();
</script>

<label class="field" style:width>
  {#if titled}<span class="clip">{label}</span>{/if}
  <Entry {label} oncommit={(text) => commit(text.trim())} bind:problem {...rest} />
  {#if problem}<span class="problem" role="alert">{problem}</span>{/if}
</label>
