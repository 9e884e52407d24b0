import type { FileInput } from '../format';

const PROLOGUE = /^(?:\s|<\?xml[^>]*>|<!--(?:(?!-->)[^])*-->)*/;
const PAGE = /^<(?:!doctype\s+(?:html|svg)|html|head|body|svg)[\s>]/i;
const FRAGMENT =
  /^<(?:a|address|article|b|blockquote|br|center|div|dl|em|font|footer|form|h[1-6]|header|i|iframe|img|input|label|li|link|main|meta|nav|ol|p|pre|script|section|span|strong|style|table|tbody|td|title|tr|ul)[\s/>]/i;

export function isHtml({ name = '', mediaType = '' }: FileInput, text: string | undefined): boolean {
  if (text === undefined) return false;
  const start = text.replace(PROLOGUE, '');
  if (PAGE.test(start)) return true;
  if (/\.(?:[xs]?html?|svg)$/i.test(name) || /^(?:text\/html|application\/xhtml|image\/svg)/i.test(mediaType)) {
    return !/^[[{]/.test(start) || /^\{\{|<[a-z]/i.test(start);
  }
  // Markdown may well open with a tag, and XML with an `<address>`.
  return FRAGMENT.test(start) && !/\.(?:md|markdown|mdx|xml)$/i.test(name) && !/^\s*<\?xml/.test(text);
}
