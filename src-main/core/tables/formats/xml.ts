/** XML as plain objects, with tags and attributes in lower case and an "@" before an attribute. */
import { XMLParser } from 'fast-xml-parser';
import { InputError } from '#core/base/errors.ts';
import { FILE_LIMITS } from '#core/base/file-limits.ts';
import { oneLine } from '#core/base/text.ts';

export type Element = Readonly<Record<string, unknown>>;

export const children = (parent: Element | undefined, tag: string): Element[] =>
  [parent?.[tag] ?? []]
    .flat()
    .map((child) => (typeof child === 'object' ? (child as Element) : { '#text': child }));

const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
/** Only XML's own entities are expanded, so a file cannot define one that grows without end. */
export const textOf = (value: unknown): string =>
  String(value ?? '').replace(
    /&(amp|lt|gt|quot|apos);|&#(\d{1,5}|x[\da-fA-F]{1,4});/g,
    (_, name?: string, code?: string) => (name ? ENTITIES[name] : String.fromCodePoint(Number(`0${code}`))),
  );

/** The XML parser holds every element in memory, so their number and size are checked first. */
function checkTags(text: string, what: string): void {
  const { xmlTags, lineCharacters } = FILE_LIMITS;
  for (let at = text.indexOf('<'), count = 1; at >= 0; count++) {
    const end = text.indexOf('>', at);
    if (count > xmlTags) throw new InputError(`the ${what} has more tags than the limit of ${xmlTags}`);
    if (end - at > lineCharacters)
      throw new InputError(`a tag is longer than the limit of ${lineCharacters} characters`);
    at = end < 0 ? -1 : text.indexOf('<', end);
  }
}

/** `what` names the file in a message. */
export function parseXml(text: string, what: string, trimValues = true): Element {
  checkTags(text, what);
  const lower = (name: string): string => name.toLowerCase();
  const parser = new XMLParser({
    ignoreAttributes: false,
    attributeNamePrefix: '@',
    removeNSPrefix: true,
    parseTagValue: false,
    processEntities: false,
    trimValues,
    transformTagName: lower,
    transformAttributeName: lower,
  });
  try {
    return parser.parse(text) as Element;
  } catch (error) {
    throw new InputError(`the ${what} is not valid XML: ${oneLine((error as Error).message.slice(0, 100))}`);
  }
}
