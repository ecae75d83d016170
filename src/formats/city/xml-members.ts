/**
 * Streams an XML file as one small tree for each child of the root. Names lose their prefixes. No DTD is read, so no
 * entity is ever expanded or fetched.
 */
import { SaxesParser } from 'saxes';
import type { InputFile } from '../input/input-file.ts';
import { LIMITS } from '../input/limits.ts';

export interface XmlElement {
  name: string;
  attributes: Map<string, string>;
  children: XmlElement[];
  text: string;
  line: number;
  parent?: XmlElement;
}

interface XmlListener {
  /** Whether the children of this root are handed over one by one. If not, the root comes whole. */
  isCollection(root: XmlElement): boolean;
  isIgnored(name: string): boolean;
}

const NO_ATTRIBUTES = new Map<string, string>();

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/** A copy. The parser's strings are slices, and one that is kept would keep megabytes of the file alive. */
export const detached = (text: string): string => JSON.parse(JSON.stringify(text));

/** The attribute of the element, or of the nearest element around it that has it. */
export function inherited(element: XmlElement | undefined, attribute: string): string | undefined {
  return element && (element.attributes.get(attribute) ?? inherited(element.parent, attribute));
}

/** The id that the element's xlink points to. */
export function linkOf({ attributes }: XmlElement): string | undefined {
  const target = attributes.get('href')?.trim();
  return target && detached(target.replace(/^#/, ''));
}

export function* xmlMembers(file: InputFile, listener: XmlListener): Generator<XmlElement> {
  const parser = new SaxesParser();
  const members: XmlElement[] = [];
  let current: XmlElement | undefined;
  let collection: XmlElement | undefined;
  let [depth, ignoredDepth] = [0, 0];
  const fail = (cause: string) => file.error(`line ${parser.line}`, cause);

  parser.on('error', ({ message }) => {
    const cause = message.replace(/^\d+:\d+: |\.$/g, '');
    if (cause.startsWith('unclosed tag'))
      throw fail('the XML stops before it is complete; the file may have been cut off');
    throw fail(cause === 'undefined entity' ? 'entities from a DTD are not read' : `not valid XML (${cause})`);
  });
  parser.on('opentag', (tag) => {
    if (++depth > LIMITS.nesting) throw fail(`elements are nested more than ${LIMITS.nesting} deep`);
    const name = localName(tag.name);
    if (ignoredDepth > 0 || listener.isIgnored(name)) return void ignoredDepth++;
    let attributes = NO_ATTRIBUTES;
    for (const key in tag.attributes) {
      if (attributes === NO_ATTRIBUTES) attributes = new Map();
      attributes.set(localName(key), tag.attributes[key]);
    }
    const parent = current;
    current = { name, attributes, children: [], text: '', line: parser.line, parent };
    if (!parent && listener.isCollection(current)) collection = current;
    if (parent !== collection) parent?.children.push(current);
  });
  const addText = (text: string) => {
    if (current && ignoredDepth === 0 && current !== collection && current.children.length === 0) current.text += text;
  };
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('closetag', () => {
    depth--;
    if (ignoredDepth > 0) return void ignoredDepth--;
    if (current && current !== collection && current.parent === collection) members.push(current);
    current = current?.parent;
  });

  let isFirst = true;
  for (const chunk of file.chunks()) {
    // XML allows nothing before its declaration, but files that were pasted often have an empty line there.
    parser.write(isFirst ? chunk.replace(/^\s+<\?xml[^>]*>/, (opening) => opening.replace(/\S/g, ' ')) : chunk);
    isFirst = false;
    yield* members.splice(0);
  }
  parser.close();
}
