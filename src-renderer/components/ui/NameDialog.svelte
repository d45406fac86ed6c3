<!-- Asks for a name, and for free text to go with it. If `onsubmit` throws, the cause shows in place. -->
<script lang="ts">
  import { InputError } from '#core/base/errors.ts';
  import { messageOf } from '../../state/notices.svelte.ts';
  import Dialog from './Dialog.svelte';

  interface Props {
    title: string;
    name: string;
    /** Without one, only the name is asked for. */
    label?: string;
    hint?: string;
    onsubmit: (name: string, label: string) => unknown;
    onclose: () => void;
  }
  const given: Props = $props();
  let name = $derived(given.name);
  let label = $derived(given.label);
  let problem = $state<string>();
  const id = $props.id();

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const { onsubmit, onclose } = given;
    try {
      if (!name.trim()) throw new InputError('Type a name.');
      await onsubmit(name.trim(), label?.trim() ?? '');
      onclose();
    } catch (error) {
      problem = error instanceof InputError ? error.problem : messageOf(error);
    }
  }
</script>

<Dialog title={given.title} width="420px" onclose={given.onclose}>
  <form {id} class="stack" onsubmit={submit}>
    <label class="field">
      <span>Name</span>
      <input bind:value={name} aria-invalid={!!problem} onfocus={(event) => event.currentTarget.select()} />
    </label>
    {#if problem}<p class="problem" role="alert">{problem}</p>{/if}
    {#if given.hint}<p class="small muted">{given.hint}</p>{/if}
    {#if given.label !== undefined}
      <label class="field"><span>Label (any text)</span><input bind:value={label} /></label>
    {/if}
  </form>
  {#snippet footer()}
    <button onclick={given.onclose}>Cancel</button>
    <button class="primary" form={id}>Rename</button>
  {/snippet}
</Dialog>
