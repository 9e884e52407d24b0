import { SaxesParser, type SaxesTagNS } from 'saxes';
import { damaged, prefixOf, type XmlAttribute, type XmlElement, type XmlText } from './element';

export interface ParseHooks {
  /** Gets each element as it ends. One that it takes stays out of the tree, so that a large sheet is never held whole. */
  readonly take?: (element: XmlElement) => boolean;
  /** Told of each batch of elements by which the tree grows. */
  readonly grow: (elements: number) => void;
}

export interface XmlDocument {
  readonly root: XmlElement;
  /** Comments and processing instructions. */
  readonly remarks: readonly XmlText[];
}

/** Tables within text boxes within tables stay under 100. */
const DEEPEST = 256;
const BATCH = 10_000;

// The parser's own message may quote the file.
const malformed = (): Error => damaged('a part is not well-formed XML');

type OpenElement = { -readonly [Key in keyof XmlElement]: XmlElement[Key] };

/** Parses XML into elements that know where they lie in `source`. */
export function parseXml(source: string, { take, grow }: ParseHooks): XmlDocument {
  const parser = new SaxesParser({ xmlns: true });
  const prefixes = new Map<string, string>();
  const open: { element: OpenElement; heldBefore: number }[] = [];
  const remarks: XmlText[] = [];
  let root: XmlElement | undefined;
  let [held, counted, markupEnd] = [0, 0, 0];
  let text = '';

  function knownPrefix(uri: string): string {
    let prefix = prefixes.get(uri);
    if (prefix === undefined) prefixes.set(uri, (prefix = prefixOf(uri)));
    return prefix;
  }

  function passMarkup(start: number, end: number): void {
    if (text !== '') open.at(-1)?.element.texts.push({ start: markupEnd, end: start, text });
    [text, markupEnd] = ['', end];
    if (++held < counted + BATCH) return;
    counted = held;
    grow(BATCH);
  }

  function addRemark(body: string, opener: string, closer: string): void {
    const end = source.indexOf(closer, parser.position - closer.length) + closer.length;
    if (body.includes(opener)) throw malformed();
    const start = source.lastIndexOf(opener, end - closer.length - opener.length);
    passMarkup(start, end);
    remarks.push({ start, end, text: body });
  }

  function openElement(tag: SaxesTagNS): void {
    if (open.length === DEEPEST) throw damaged('its XML is nested too deeply');
    const end = parser.position;
    const start = source.lastIndexOf('<', end - 1);
    const heldBefore = held;
    passMarkup(start, end);
    const prefix = knownPrefix(tag.uri);
    const attributes: XmlAttribute[] = [];
    for (const name in tag.attributes) {
      const { uri, local, value } = tag.attributes[name]!;
      attributes.push({ name, local, value, prefix: uri === '' ? prefix : knownPrefix(uri) });
    }
    const element: OpenElement = {
      name: `${prefix}:${tag.local}`,
      prefix,
      local: tag.local,
      tag: tag.name,
      attributes,
      parent: open.at(-1)?.element,
      children: [],
      texts: [],
      isTaken: false,
      start,
      contentStart: end,
      contentEnd: end,
      end,
    };
    root ??= element;
    open.push({ element, heldBefore });
  }

  function closeElement(tag: SaxesTagNS): void {
    const { element, heldBefore } = open.at(-1)!;
    if (!tag.isSelfClosing) {
      element.end = parser.position;
      element.contentEnd = source.lastIndexOf('<', element.end - 1);
      passMarkup(element.contentEnd, element.end);
    }
    open.pop();
    if (take?.(element)) held = heldBefore;
    else element.parent?.children.push(element);
  }

  parser.on('opentag', openElement);
  parser.on('closetag', closeElement);
  parser.on('text', (more) => (text += more));
  parser.on('cdata', (more) => (text += more));
  parser.on('comment', (body) => addRemark(body, '<!--', '-->'));
  parser.on('processinginstruction', ({ target, body }) => addRemark(`${target} ${body}`, '<?', '?>'));
  parser.on('doctype', () => {
    throw damaged('a part has a document type declaration');
  });
  parser.on('error', () => {
    throw malformed();
  });
  parser.write(source).close();
  return { root: root!, remarks };
}
