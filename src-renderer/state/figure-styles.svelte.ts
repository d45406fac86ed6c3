import { editModel } from '#core/model/edit.ts';
import { readStyles, type Styles } from '../figure/restyle.ts';
import { editor } from './editor.svelte.ts';

/** How the open model's plots look. A change is an edit of the model: it is saved, and can be undone. */
class FigureStyles {
  readonly #kept = $derived(editor.model.figure);
  readonly styles = $derived(readStyles(this.#kept));

  /** `undefined` brings back the usual look. */
  set<Part extends keyof Styles>(
    part: Part,
    key: string,
    value: Styles[Part][string] | undefined,
    gesture?: symbol,
  ): void {
    const next = editModel(editor.model, (document) => {
      const entries = JSON.parse(JSON.stringify({ ...this.styles[part], [key]: value })) as object;
      document.figure = { ...document.figure, [part]: entries };
      if (Object.keys(entries).length === 0) Reflect.deleteProperty(document.figure, part);
      if (Object.keys(document.figure).length === 0) delete document.figure;
    });
    editor.edit(next, 'change the look of the plot', gesture);
  }
}

export const figureStyles = new FigureStyles();
