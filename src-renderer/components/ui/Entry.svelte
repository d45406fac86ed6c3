<!--
  Text that is committed by Enter or by leaving it. If `oncommit` throws, the text stays, marked with the cause.
  A bare number that is typed over a quantity keeps that quantity's unit.
-->
<script lang="ts">
  import type { HTMLInputAttributes } from 'svelte/elements';
  import { InputError } from '#core/base/errors.ts';
  import { messageOf } from '../../state/notices.svelte.ts';
  import { withShownUnit } from '../../state/quantities.ts';

  interface Props extends Omit<HTMLInputAttributes, 'value'> {
    label: string;
    value: string;
    oncommit: (text: string) => void;
    /** Bind it to show the cause. */
    problem?: string;
    /** A fault at this address is told without the address, which the user is looking at. */
    address?: string;
    /** The unit of a bare number while the entry shows no quantity. */
    unit?: string;
  }
  let { label, value, oncommit, problem = $bindable(), address, unit, onkeydown, ...rest }: Props = $props();
  const settled = $derived(value);
  let draft = $derived(settled);
  /** Typing the text that is shown is an entry too: it replaces a link by its value. */
  let typed = false;

  $effect(() => {
    void settled;
    problem = undefined;
  });

  function commit(): void {
    try {
      if (typed || draft !== settled) oncommit(withShownUnit(draft, settled, unit));
      revert();
    } catch (error) {
      const here = error instanceof InputError && (error.address ?? address) === address;
      problem = here ? error.problem : messageOf(error);
    }
  }

  function revert(): void {
    typed = false;
    draft = settled;
    problem = undefined;
  }

  const press: Props['onkeydown'] = (event) => {
    if (event.key === 'Enter') commit();
    else if (event.key === 'Escape' && draft !== settled) {
      event.preventDefault();
      revert();
    } else onkeydown?.(event);
  };
</script>

<input
  type="text"
  spellcheck="false"
  autocomplete="off"
  aria-label={label}
  aria-invalid={problem !== undefined}
  data-settled={draft === settled}
  bind:value={draft}
  oninput={() => (typed = true)}
  onblur={() => (draft === settled ? (typed = false) : commit())}
  onkeydown={press}
  {...rest}
/>
