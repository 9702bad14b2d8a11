/** Reads an XML file into plain elements. */
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { lineAt } from '../../engine/files/lines.ts';
import { isMapping } from '../../engine/files/parse.ts';
import { FileError, messageOf } from '../config/errors.ts';
import { readTextFile } from '../config/text-file.ts';

const LARGEST_FILE_BYTES = 64 * 1024 * 1024;
const MOST_MARKS = 1_000_000;
const LONGEST_TEXT = 1_000_000;

export interface Element {
  readonly tag: string;
  readonly attributes: ReadonlyMap<string, string>;
  readonly children: readonly Element[];
  readonly text: string;
}

export const childrenOf = (element: Element | undefined, tag: string): Element[] =>
  element?.children.filter((child) => child.tag === tag) ?? [];

/** Over the years JMRI has moved many values from an attribute to a child element of the same name. */
export const fieldOf = (element: Element | undefined, name: string): string | undefined =>
  element?.attributes.get(name) || childrenOf(element, name)[0]?.text || undefined;

function elementOf(tag: string, attributes: unknown, content: unknown): Element {
  const nodes = Array.isArray(content) ? content.filter(isMapping) : [];
  const pairs = Object.entries(isMapping(attributes) ? attributes : {});
  return {
    tag,
    attributes: new Map(pairs.map(([name, value]) => [name, String(value)])),
    text: nodes.map((node) => node['#text'] ?? '').join(''),
    children: nodes.flatMap((node) =>
      Object.keys(node)
        .filter((key) => key !== '#text' && key !== ':@')
        .map((key) => elementOf(key, node[':@'], node[key])),
    ),
  };
}

/** The parser takes many times a file's size, so what would be too much for it is found first. */
function refuseExcess(file: string, text: string): void {
  let [marks, before] = [0, 0];
  for (const { index } of text.matchAll(/<(?!\/)|=\s*["']|$/g)) {
    const limit =
      ++marks > MOST_MARKS
        ? `${MOST_MARKS} tags and attributes`
        : index - before > LONGEST_TEXT && `${LONGEST_TEXT} characters in one value`;
    if (limit) {
      const message = `the file is over the limit of ${limit}; store a copy with only the Layout Editor panels`;
      throw new FileError([{ file, line: lineAt(text, before), message }]);
    }
    before = index;
  }
}

/** The document, whose one child is the root element. */
export function readXml(file: string): Element {
  const text = readTextFile(file, LARGEST_FILE_BYTES).trimStart();
  const refuse = (fault: string, line?: number): FileError =>
    new FileError([{ file, line, message: `${fault}; in PanelPro, use File > Store ALL table content and panels` }]);
  // Entities can make a small file vast, and JMRI declares none.
  if (text.includes('<!ENTITY')) throw refuse('the file declares XML entities, so JMRI did not write it');
  refuseExcess(file, text);
  const verdict = XMLValidator.validate(text);
  if (verdict !== true)
    throw refuse(`this is not whole XML (${verdict.err.msg.replace(/\s+/g, ' ')})`, verdict.err.line);
  const parser = new XMLParser({
    preserveOrder: true,
    ignoreAttributes: false,
    attributeNamePrefix: '',
    ignorePiTags: true,
    ignoreDeclaration: true,
    parseTagValue: false,
    htmlEntities: true,
  });
  try {
    return elementOf('', {}, parser.parse(text));
  } catch (error) {
    throw refuse(`the XML cannot be read (${messageOf(error)})`);
  }
}
