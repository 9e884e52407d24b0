import { html as names } from 'parse5';
import { tooLarge } from '../../common';
import type { View } from '../shared/views/view';
import { readAttributes, Values } from './attributes';
import { readScript, readStyles } from './code';
import { withoutReferences } from './escapes';
import { Labels } from './labels';
import { addPassage, type Page } from './page';
import { LINE_BREAK, Paragraph } from './paragraph';
import { Tables } from './tables';
import { attributesOf, findTags, nameEnd, type Attribute, type Tag } from './tags';

const INLINE = new Set(
  'a abbr b bdi bdo big cite code data del dfn em font i ins kbd mark nobr o:p q s samp small span strike strong sub sup time tspan tt u var wbr'.split(
    ' ',
  ),
);
const PLAIN_NAME = /^[a-z][a-z\d_:-]*$/;
const STANDARD_DOCTYPE =
  /^<!doctype\s+\w+(?:\s+(?:public|"-\/\/W3C\/\/[\w ./]+"|"http:\/\/www\.w3\.org\/[\w./-]+"))*\s*>$/i;

/** `<ada@example.com>` and `<Ada Lovelace>` are text that was never escaped. */
function isStray(tag: Tag, attributes: readonly Attribute[], html: string): boolean {
  if (!PLAIN_NAME.test(tag.name))
    return !/\s[^\s=]*=/.test(html.slice(tag.start, tag.end).replace(/\s+/, ' ').slice(0, 2000));
  if (INLINE.has(tag.name) || names.getTagID(tag.name) !== names.TAG_ID.UNKNOWN) return false;
  return attributes.length > 0 && attributes.every(({ value }) => !value);
}

class MarkupReader {
  private readonly tables = new Tables();
  private readonly labels = new Labels();
  private paragraph?: Paragraph;
  /** Passages within the open paragraph, which follow it in the transcript. */
  private readonly aside: Page;
  private position = 0;
  private openPres = 0;
  private lastLink?: string;
  private code?: { name: string; type: string };

  constructor(
    private readonly html: View,
    private readonly page: Page,
  ) {
    this.aside = { ...page, passages: [] };
  }

  read(): void {
    findTags(this.html.text, (tag) => {
      this.readText(tag.start);
      if (tag.kind === 'start' || tag.kind === 'end') this.readTag(tag);
      else this.readComment(tag);
      this.position = tag.end;
    });
    this.readText(this.html.text.length);
    this.endParagraph();
  }

  private readText(end: number): void {
    const { code, position, page } = this;
    this.code = undefined;
    if (position >= end) return;
    if (!code) (this.paragraph ??= new Paragraph(this.html)).addText(position, end);
    else if (code.name === 'style') readStyles(this.html.slice(position, end), page);
    else if (/html|template|handlebars|mustache/i.test(code.type)) readInner(this.html.slice(position, end), page);
    else readScript(this.html.slice(position, end), page);
  }

  private readTag(tag: Tag): void {
    const attributes = attributesOf(tag, this.html.text);
    if (isStray(tag, attributes, this.html.text)) {
      (this.paragraph ??= new Paragraph(this.html)).addStrayTag(tag);
      return;
    }
    const values = new Values(attributes, this.html);
    const opens = tag.kind === 'start';
    if (tag.name === 'br') this.paragraph?.addBreak(this.openPres > 0 ? '\n' : LINE_BREAK);
    else if (!INLINE.has(tag.name)) this.endParagraph();
    else if (tag.name === 'a' && opens) this.startLink(tag, values.get('href'));

    if (tag.name === 'pre' || tag.name === 'textarea') this.openPres = Math.max(0, this.openPres + (opens ? 1 : -1));
    if (opens && (tag.name === 'script' || tag.name === 'style')) {
      this.code = { name: tag.name, type: values.get('type') ?? '' };
    }
    this.tables.see(tag, values);
    this.labels.see(tag, values);
    if (!PLAIN_NAME.test(tag.name)) {
      const name = this.html.slice(nameEnd(tag) - tag.name.length, nameEnd(tag), this.page.escapes.name);
      addPassage(this.aside, { view: withoutReferences(name) });
    }
    readAttributes(attributes, this.html, this.aside, this.labels.keyOfValue(tag, values), readInner);
  }

  /** Two links side by side are two things, unless an editor has cut one in two. */
  private startLink(tag: Tag, target: string | undefined): void {
    const followsLink = /^<\/a>$/i.test(this.html.text.slice(Math.max(0, tag.start - 4), tag.start));
    if (followsLink && target !== this.lastLink) this.paragraph?.addBreak(' ');
    this.lastLink = target;
  }

  private readComment({ start, end }: Tag): void {
    const source = this.html.text.slice(start, end);
    if (STANDARD_DOCTYPE.test(source)) return;
    const opener = /^<(?:!--|[!?/])?/.exec(source)![0].length;
    const closer = /(?:--!?)?>$/.exec(source.slice(opener))?.[0].length ?? 0;
    const { escapes, depth, maxDepth } = this.page;
    const content = this.html.slice(start + opener, end - closer, escapes.comment);
    if (depth < maxDepth && /<[a-z]/i.test(content.text)) readInner(content, this.aside);
    else addPassage(this.aside, { view: withoutReferences(content) });
  }

  private endParagraph(): void {
    const view = this.paragraph?.view(this.page.escapes, this.openPres > 0);
    this.paragraph = undefined;
    if (view && /\S/.test(view.text)) {
      const [cell, label] = [this.tables.addText(view.text), this.labels.addText(view.text)];
      const before = this.labels.keyFromBlockBefore(view.text);
      addPassage(this.page, { view, key: () => label?.() ?? cell?.key() ?? before?.(), row: cell?.row });
    }
    for (const passage of this.aside.passages.splice(0)) this.page.passages.push(passage);
  }
}

function readInner(html: View, page: Page): void {
  if (page.depth >= page.maxDepth) throw tooLarge('The nesting of HTML documents', 'file_depth', page.maxDepth);
  readMarkup(html, { ...page, depth: page.depth + 1 });
}

/** Adds every passage of a page or fragment, in reading order. */
export const readMarkup = (html: View, page: Page): void => new MarkupReader(html, page).read();
