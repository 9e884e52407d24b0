import { urlView } from '../shared/views/url-view';
import type { Escape, View } from '../shared/views/view';
import { readScript, readStyles } from './code';
import { attributeText } from './escapes';
import { addPassage, type Key, type Page } from './page';
import type { Attribute } from './tags';

const setOf = (words: string): Set<string> => new Set(words.split(' '));
const URLS = setOf('action background cite data formaction href longdesc manifest ping poster src xlink:href');
const SHAPES = setOf('coords cx cy d height points r rx ry transform viewbox width x x1 x2 y y1 y2');
const KEYWORDS = setOf(
  'align autocomplete bgcolor border cellpadding cellspacing charset class color colspan dir fill for http-equiv id itemprop lang link media method name property rel role rowspan scope size stroke target type valign vlink',
);
const NO_SHAPE = /[^\w\s.,%()+-]|\b(?!matrix|translate|scale|rotate|auto)[a-z]{3}/i;
/** An address, a token, a long number or a name, where a keyword was expected. */
const NO_KEYWORD = /[@{%&]|\d(?:[ .-]?\d){6}|\p{Lu}\p{Ll}+[ _-]\p{Lu}|\w{24}/u;
const STANDARD_URL =
  /^(?:https?:\/\/(?:www\.w3\.org|schema\.org|schemas\.microsoft\.com)|urn:schemas-microsoft-com)[\w/:.-]*$/;

/** Says only how the page looks, where Georgia is a font and a row of digits is a curve. */
function isLayout(name: string, value: string): boolean {
  if (SHAPES.has(name)) return !NO_SHAPE.test(value);
  if (name === 'face') return !/[@{\d]/.test(value);
  return KEYWORDS.has(name) ? !NO_KEYWORD.test(value) : STANDARD_URL.test(value);
}

/** Looks up a tag's attributes by name. */
export class Values {
  constructor(
    private readonly attributes: readonly Attribute[],
    private readonly html: View,
  ) {}

  get(name: string): string | undefined {
    const value = this.attributes.find((attribute) => attribute.name === name)?.value;
    return value && attributeText(this.html.slice(value.start, value.end)).text;
  }
}

/** Scripts and animations turn any attribute into a link. */
const withoutScriptScheme: Escape = (text) =>
  text.replace(/:/, (colon, at: number) =>
    /(?:script|^data)$/i.test(text.slice(0, at).replace(/[\0- ]/g, '')) ? '%3A' : colon,
  );

function readUrl(value: View, page: Page, key: Key): void {
  const scheme = /^[\0- ]*javascript:/i.exec(value.text);
  if (scheme) {
    const code = value.slice(scheme[0].length, value.text.length);
    readScript(
      code.decode(/%[2-7][\da-f]/gi, ([found]) => decodeURIComponent(found)),
      page,
    );
  } else if (!page.dataUris.take(value)) addPassage(page, { view: urlView(page.dataUris.hide(value)), key });
}

/** `valueKey` is what the element's `value` or `content` stands for. */
export function readAttributes(
  attributes: readonly Attribute[],
  html: View,
  page: Page,
  valueKey: Key | undefined,
  readDocument: (html: View, page: Page) => void,
): void {
  const { escapes } = page;
  for (const { name, nameSpan, value: span, quote } of attributes) {
    if (!/^[@:#]?[a-z_][\w:.-]*$/.test(name)) {
      addPassage(page, { view: attributeText(html.slice(nameSpan.start, nameSpan.end, escapes.name)) });
    }
    if (!span || isLayout(name, html.text.slice(span.start, span.end))) continue;
    const escape = quote === '"' ? escapes.doubleQuoted : quote ? escapes.singleQuoted : escapes.unquoted;
    const value = attributeText(html.slice(span.start, span.end, escape));
    const key = name === 'value' || name === 'content' ? valueKey : () => /^data-(.+)/.exec(name)?.[1];

    if (name === 'srcdoc') readDocument(value, page);
    else if (name === 'style') readStyles(value, page);
    else if (name.startsWith('on')) readScript(value, page);
    else if (URLS.has(name) || /^(?:https?:|mailto:|tel:|data:|\/)\S*$|^\S*%40/i.test(value.text)) {
      readUrl(value, page, () => (/^(?:tel|sms):/i.test(value.text) ? 'phone' : undefined));
    } else addPassage(page, { view: value.slice(0, value.text.length, withoutScriptScheme), key });
  }
}
