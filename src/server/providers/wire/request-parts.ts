import { invalidInput } from '../../../common';
import type { JsonNode } from '../../../common/json/json-scan';
import { hasTrustedRole } from '../../../common/text/chat-messages';
import type { LeafFilter } from '../../../common/text/pieces';
import type { ContentRules, InlineImage, JsonObject, RequestPart } from '../endpoint';
import { withDistinctIds } from './caller-ids';
import { entryOf, isList, isObject } from './json';
import { namedRule, shapeOf, UNKNOWN, type Rule, type Shape } from './shape';

const DATA_URL = /^data:[^,]{0,200};base64,/i;

function inDataUrl(holder: JsonObject, key: string): InlineImage | undefined {
  const url = holder[key];
  const head = typeof url === 'string' ? DATA_URL.exec(url) : null;
  if (!head) return undefined;
  return {
    base64: head.input.slice(head[0].length),
    replace: (base64, mediaType) => (holder[key] = `data:${mediaType};base64,${base64}`),
  };
}

function inField(holder: JsonObject, key: string): InlineImage | undefined {
  const base64 = holder[key];
  if (typeof base64 !== 'string') return undefined;
  const replace = (redacted: string, mediaType: string): void => {
    holder[key] = redacted;
    if ('media_type' in holder) holder.media_type = mediaType;
  };
  return { base64, replace };
}

/** The images in a part that a format calls an image. It throws if the part points to one that is elsewhere. */
export function inlineImagesOf(part: unknown, path: string): InlineImage[] {
  const { image_url: url, source, result, file_id: fileId, type } = isObject(part) ? part : ({} as JsonObject);
  const found: (InlineImage | undefined)[] = [];
  if (url) found.push(isObject(url) ? inDataUrl(url, 'url') : inDataUrl(part as JsonObject, 'image_url'));
  if (source) found.push(isObject(source) && source.type === 'base64' ? inField(source, 'data') : undefined);
  if (result) found.push(inField(part as JsonObject, 'result'));
  // With no result, it names a picture that the provider made itself.
  const isEmpty = found.length === 0 && type !== 'image_generation_call';
  if (!fileId && !isEmpty && found.every((image) => image !== undefined)) return found;
  throw invalidInput(`${path} is an image that is not in the request, so it cannot be redacted. Send it as base64.`);
}

const IDENTIFIER = /^[\w.:/+=|~-]*$/;

const isLeftAlone = ({ kind }: Shape, text: string): boolean =>
  kind === 'kept' || (kind === 'word' && IDENTIFIER.test(text));

/** The path names only fields of the format, since a caller's own key may be a value. */
function assertInspectable(value: unknown, rule: Rule, rules: ContentRules, path: string): void {
  if (value === null || value === undefined) return;
  if (isList(value)) {
    for (const [i, item] of value.entries()) assertInspectable(item, rule, rules, `${path}[${i}]`);
    return;
  }
  const shape = shapeOf(rule, value);
  if (shape.refusal) {
    const { what, setting } = shape.refusal;
    if (!setting) throw invalidInput(`${path} is ${what}. The proxy cannot protect such a request.`);
    const allowed = rules[setting];
    if (typeof allowed === 'object') allowed.push(...inlineImagesOf(value, path));
    else if (allowed !== 'pass') {
      throw invalidInput(`${path} is ${what}, which cannot be inspected. Set proxy.${setting} to pass to send it.`);
    }
  }
  if (shape.kind !== 'object' || !isObject(value)) return;
  for (const [key, field] of Object.entries(value)) {
    const step = entryOf(shape.fields, key) ? key : '*';
    assertInspectable(field, namedRule(shape, key) ?? UNKNOWN, rules, path ? `${path}.${step}` : step);
  }
}

/** Goes by a leaf's whole path, so a key called `id` or `type` in a user's own data lets nothing off. */
function textFilter(root: unknown, rootRule: Rule): LeafFilter {
  type Place = { value: unknown; rule: Rule };
  const places = new Map<JsonNode, Place>();
  const placeOf = (node: JsonNode): Place => {
    const { parent, step } = node;
    if (!parent || step === undefined) return { value: root, rule: rootRule };
    const above = places.get(parent) ?? placeOf(parent);
    places.set(parent, above);
    if (typeof step === 'number') return { value: (above.value as unknown[])[step], rule: above.rule };
    const rule = namedRule(shapeOf(above.rule, above.value), step.text) ?? UNKNOWN;
    return { value: (above.value as JsonObject)[step.text], rule };
  };
  return ({ kind, node, text }) => {
    const { value, rule } = placeOf(kind === 'key' ? node.parent! : node);
    const shape = shapeOf(rule, value);
    return kind === 'key' ? !namedRule(shape, text) : !isLeftAlone(shape, text);
  };
}

export const partOf = (value: unknown, rule: Rule, replace: (safe: unknown) => void, byModel = false): RequestPart => ({
  value,
  replace,
  byModel,
  carriesText: textFilter(value, rule),
});

/** The field goes with its key, which is evidence of what the value is, and may hold a value itself. */
function fieldPart(request: JsonObject, key: string, shape: Shape, { hashId }: ContentRules): RequestPart[] {
  const value = request[key];
  const rule = namedRule(shape, key);
  if (rule && (value === null || typeof value === 'boolean')) return [];
  const isScalar = typeof value === 'string' || typeof value === 'number';
  if (rule && isScalar && isLeftAlone(shapeOf(rule, value), String(value))) return [];
  return [
    partOf({ [key]: value }, shape, (safe) => {
      if (!Object.hasOwn(safe as JsonObject, key)) Reflect.deleteProperty(request, key);
      Object.assign(request, withDistinctIds({ [key]: value }, safe, shape, hashId));
    }),
  ];
}

export interface RequestLayout {
  readonly shape: Shape;
  /** The fields that stay the same from turn to turn. They come first, in this order. */
  readonly constant: readonly string[];
  /** The field that grows from turn to turn. All other fields follow it, so they shift no token in it. */
  readonly history: string;
  /** The parts of the history, if it is a list. By default each item is one. */
  readonly turns?: (history: unknown[]) => RequestPart[];
}

const UNSEEN_BY_MODEL = ['metadata', 'stop', 'stop_sequences', 'cache_salt', 'session_id'];
/** Besides the history: the variables of a stored prompt, and the text after a completion. */
const FROM_USERS = ['prompt', 'suffix'];

const markedByAuthor = (part: RequestPart): RequestPart =>
  part.byModel || [part.value].flat().every(hasTrustedRole) ? part : { ...part, untrusted: true };

export function requestParts(layout: RequestLayout, request: JsonObject, rules: ContentRules): RequestPart[] {
  const { shape, constant, history, turns } = layout;
  assertInspectable(request, shape, rules, '');
  const partsOf = (key: string): RequestPart[] => {
    const value = request[key];
    if (value === undefined) return [];
    if (key !== history || !isList(value)) return fieldPart(request, key, shape, rules);
    return turns?.(value) ?? value.map((item, i) => partOf(item, namedRule(shape, key)!, (safe) => (value[i] = safe)));
  };
  const first = [...constant, history];
  const unseen = UNSEEN_BY_MODEL.filter((key) => !first.includes(key));
  const rest = Object.keys(request).filter((key) => !first.includes(key) && !unseen.includes(key));
  return [
    ...[...first, ...rest].flatMap((key) =>
      key === history || FROM_USERS.includes(key) ? partsOf(key).map(markedByAuthor) : partsOf(key),
    ),
    ...unseen.flatMap(partsOf).map((part) => ({ ...part, unseenByModel: true })),
  ];
}
