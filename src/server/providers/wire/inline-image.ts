import { invalidInput } from '../../../common/errors';
import type { InlineImage, JsonObject } from '../endpoint';
import { isObject } from './json';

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
