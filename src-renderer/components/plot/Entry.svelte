<!-- A text field that commits on Enter or on leaving it. If `commit` throws, the cause is shown in place. -->
<script lang="ts">
  import { InputError } from '../../../src-main/shared/errors.ts';

  interface Props {
    label: string;
    value: string;
    commit: (text: string) => void;
    placeholder?: string;
    /** Shows the label above the field. */
    titled?: boolean;
    width?: string;
    disabled?: boolean;
  }
  const { label, value, commit, placeholder, titled = false, width = '90px', disabled }: Props = $props();
  let draft = $derived(value);
  let problem = $derived.by<string | undefined>(() => void value);

  function change(): void {
    try {
      commit(draft.trim());
      [draft, problem] = [value, undefined];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problem = error.problem;
    }
  }

  function key(event: KeyboardEvent): void {
    if (event.key !== 'Escape' || draft === value) return;
    event.preventDefault();
    [draft, problem] = [value, undefined];
  }
</script>

<label class="field" style:width>
  {#if titled}<span class="clip">{label}</span>{/if}
  <input
    aria-label={label}
    aria-invalid={problem !== undefined}
    spellcheck="false"
    {placeholder}
    {disabled}
    bind:value={draft}
    onchange={change}
    onkeydown={key}
  />
  {#if problem}<span class="problem" role="alert">{problem}</span>{/if}
</label>
