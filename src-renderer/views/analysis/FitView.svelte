<!-- From flux points to a posterior, in four steps. -->
<script lang="ts">
  import { studies } from '../../state/analysis/studies.svelte.ts';
  import BestFitStep from './BestFitStep.svelte';
  import DataStep from './DataStep.svelte';
  import PosteriorStep from './PosteriorStep.svelte';
  import ProfileStep from './ProfileStep.svelte';

  const Step = $derived(
    { data: DataStep, fit: BestFitStep, profile: ProfileStep, posterior: PosteriorStep }[studies.step],
  );
</script>

<Step />
