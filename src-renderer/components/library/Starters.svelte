<!-- The examples and the templates, each with its spectrum. -->
<script lang="ts">
  import type { Model } from '#core/model/types.ts';
  import { library } from '../../state/library.svelte.ts';
  import { notices } from '../../state/notices.svelte.ts';
  import { examples, templates } from '../../state/starters.ts';
  import { workspace } from '../../state/workspace.svelte.ts';
  import Thumbnail from './Thumbnail.svelte';

  const SHELVES = [
    {
      title: 'Examples',
      about: 'The three models of JetSeT’s guide to Galactic sources.',
      models: examples(),
    },
    {
      title: 'Templates',
      about: 'Starting points. The description of each says where its values come from.',
      models: templates(),
    },
  ];

  async function start(model: Model): Promise<void> {
    await library.create(model);
    workspace.dialog = undefined;
    workspace.tab = 'spectrum';
  }
</script>

{#each SHELVES as { title, about, models } (title)}
  <section class="stack" aria-label={title}>
    <div class="row wrap">
      <h2>{title}</h2>
      <span class="muted">{about}</span>
    </div>
    <div class="cards">
      {#each models as model (model)}
        <button
          class="card"
          aria-label={model.name}
          title={model.description}
          onclick={() => notices.attempt(() => start(model))}
        >
          <Thumbnail {model} />
          <span class="grow">
            <b>{model.name}</b>
            <span class="muted small about">{model.description}</span>
          </span>
        </button>
      {/each}
    </div>
  </section>
{/each}

<style>
  .wrap {
    align-items: baseline;
    gap: 0 10px;
  }
  .cards {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(270px, 1fr));
    gap: 10px;
  }
  .card {
    flex-direction: row;
    gap: 12px;
    padding: 10px;
  }
  .about {
    display: -webkit-box;
    overflow: hidden;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 3;
    line-clamp: 3;
  }
</style>
