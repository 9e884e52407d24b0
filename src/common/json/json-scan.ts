import type { Span } from '../span';

/** A position in a JSON document. */
export interface JsonNode {
  readonly parent?: JsonNode;
  /** Its key in an object, or its index in a list. Absent on the root. */
  readonly step?: JsonLeaf | number;
  /** The nearest key above it. The items of a list stand under the list's key. */
  readonly key?: string;
  readonly parentKey?: string;
  /** On an object, its keys. */
  keys?: JsonLeaf[];
}

/** A key, string or number. The span is its place in the JSON text, without quotes. */
export interface JsonLeaf extends Span {
  readonly kind: 'key' | 'string' | 'number';
  /** With escapes decoded. */
  readonly text: string;
  /** For a key, the position of its value. */
  node: JsonNode;
}

const NUMBER = /-?\d[\d.eE+-]*/y;
const NEEDS_ESCAPE = /["\\]|[^ -\uffff]/;
const BRACKETED = /^\s*(?:\{\s*["}]|\[\s*[-\d"[\]{tfn])/;

/** A cheap test that rules out nearly all prose. */
export const looksLikeJson = (text: string): boolean => BRACKETED.test(text) && /[\]}]/.test(text.trimEnd().slice(-1));

/** A file that was read without care still has its byte order mark. */
export const withoutBom = (text: string): string => (text.startsWith('\ufeff') ? text.slice(1) : text);

export function isValidJson(text: string): boolean {
  try {
    JSON.parse(withoutBom(text));
    return true;
  } catch {
    return false;
  }
}

/** Whether the text is a JSON object or list. */
export const isJsonText = (text: string): boolean => looksLikeJson(text) && isValidJson(text);

export const needsJsonEscape = (text: string): boolean => NEEDS_ESCAPE.test(text);

/** The text as it is written inside `depth` nested JSON strings. */
export const escapeJson = (text: string, depth: number): string =>
  depth <= 0 ? text : escapeJson(JSON.stringify(text).slice(1, -1), depth - 1);

function closingQuote(json: string, from: number): number {
  for (let quote = json.indexOf('"', from); ; quote = json.indexOf('"', quote + 1)) {
    let backslashes = 0;
    while (json[quote - backslashes - 1] === '\\') backslashes++;
    if (backslashes % 2 === 0) return quote;
  }
}

/** The leaves of valid JSON text, in order. Unlike `JSON.parse` it keeps positions, duplicate keys and every digit. */
export function* scanJson(json: string): Generator<JsonLeaf> {
  const itemOf = (list: JsonNode, step: number): JsonNode => ({
    parent: list,
    step,
    key: list.key,
    parentKey: list.parentKey,
  });
  let node: JsonNode = {};
  // The object whose next key is awaited.
  let object: JsonNode | undefined;

  for (let i = 0; i < json.length; i++) {
    const character = json[i]!;
    if (character === '"') {
      const start = i + 1;
      i = closingQuote(json, start);
      const source = json.slice(start, i);
      const text = source.includes('\\') ? (JSON.parse(`"${source}"`) as string) : source;
      const leaf: JsonLeaf = { kind: object ? 'key' : 'string', start, end: i, text, node };
      if (object) {
        object.keys!.push(leaf);
        leaf.node = node = { parent: object, step: leaf, key: text, parentKey: object.key };
        object = undefined;
      }
      yield leaf;
    } else if (character === '{') {
      object = node;
      node.keys = [];
    } else if (character === '[') {
      node = itemOf(node, 0);
    } else if (character === ',') {
      if (typeof node.step === 'number') node = itemOf(node.parent!, node.step + 1);
      else object = node.parent;
    } else if (character === '}' || character === ']') {
      node = object ?? node.parent!;
      object = undefined;
    } else if (character === '-' || (character >= '0' && character <= '9')) {
      NUMBER.lastIndex = i;
      const text = NUMBER.exec(json)![0];
      yield { kind: 'number', start: i, end: i + text.length, text, node };
      i += text.length - 1;
    }
  }
}
