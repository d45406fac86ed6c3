<script lang="ts">
  import Notices from '../components/Notices.svelte';
  import Tabs from '../components/ui/Tabs.svelte';
  import { MAIN_TABS, workspace } from '../state/workspace.svelte.ts';
</script>

<Tabs label="Views" tabs={MAIN_TABS} bind:selected={workspace.tab} />
<Notices />
