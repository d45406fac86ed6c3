import { defined } from './json.ts';
import type { Model, Part } from './types.ts';

type Writable<T> = T extends object ? { -readonly [K in keyof T]: Writable<T[K]> } : T;
/** A copy of a model in the file's form, free to be changed and then given to `readModel`. */
export type ModelDocument = Writable<Model>;

const withMeta = (entries: object, meta: unknown): object => defined({ ...entries, meta });

function partDocument<T extends Pick<Part, 'parameters' | 'parametersMeta'>>({
  parametersMeta,
  ...part
}: T): object {
  return { ...part, parameters: withMeta(part.parameters, parametersMeta) };
}

function fileForm({ variablesMeta, ...model }: Model): object {
  return {
    ...partDocument(model),
    variables: withMeta(model.variables, variablesMeta),
    ...(model.orbit && { orbit: partDocument(model.orbit) }),
    ...(model.light && { light: model.light.map(partDocument) }),
    ...(model.foreground && { foreground: partDocument(model.foreground) }),
    zones: model.zones.map(({ componentsMeta, ...zone }) => ({
      ...partDocument(zone),
      emitters: zone.emitters.map(partDocument),
      fields: zone.fields.map(partDocument),
      components: withMeta(zone.components, componentsMeta),
    })),
  };
}

/** Mind that in this form `parameters`, `variables` and `components` may each hold a `meta` key. */
export const toDocument = (model: Model): ModelDocument =>
  JSON.parse(JSON.stringify(fileForm(model))) as ModelDocument;

/** The text of a `.galsed` file, with every parameter, component state and choice. */
export const serializeModel = (model: Model): string => `${JSON.stringify(fileForm(model), null, 2)}\n`;
