<script lang="ts">
  import DataDialogs from '../components/analysis/DataDialogs.svelte';
  import Starters from '../components/library/Starters.svelte';
  import ModelDescription from '../components/ModelDescription.svelte';
  import SourceDialogs from '../components/sources/SourceDialogs.svelte';
  import Dialog from '../components/ui/Dialog.svelte';
  import NameDialog from '../components/ui/NameDialog.svelte';
  import { defined } from '#core/model/json.ts';
  import { editor } from '../state/editor.svelte.ts';
  import { runs } from '../state/runs.svelte.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import ExportDialog from './ExportDialog.svelte';
  import RunDialog from './RunDialog.svelte';
  import WizardDialog from './WizardDialog.svelte';

  const onclose = (): void => (workspace.dialog = undefined);
  const typing = Symbol();
  const describe = (text: string): void =>
    editor.edit(
      defined({ ...editor.model, description: text || undefined }),
      'change the description',
      typing,
    );
</script>

{#if workspace.dialog === 'wizard'}
  <WizardDialog />
{:else if workspace.dialog === 'examples'}
  <Dialog title="Start from a model" width="940px" {onclose}><Starters /></Dialog>
{:else if workspace.dialog === 'rename'}
  <NameDialog
    title="Rename the model"
    name={editor.model.name}
    onsubmit={(name) => editor.edit({ ...editor.model, name }, 'rename the model')}
    {onclose}
  />
{:else if workspace.dialog === 'description'}
  <Dialog title="Description" width="660px" {onclose}>
    <label class="field">
      <span>What the model is, and where its values come from</span>
      <textarea
        value={editor.model.description ?? ''}
        oninput={(event) => describe(event.currentTarget.value)}></textarea>
    </label>
    <ModelDescription model={{ ...editor.model, description: undefined }} />
  </Dialog>
{/if}
<DataDialogs />
<SourceDialogs />
{#if runs.inspected}<RunDialog run={runs.inspected} />{/if}
{#if workspace.exporting}
  <ExportDialog what={workspace.exporting} onclose={() => (workspace.exporting = undefined)} />
{/if}

<style>
  textarea {
    field-sizing: content;
    max-height: 220px;
    resize: none;
  }
</style>
