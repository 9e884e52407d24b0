import { posix } from 'node:path';
import type { Reading } from '../../format';
import type { ZipEntry } from '../../shared/zip/zip';
import { attributeOf, damaged, type XmlElement } from '../xml/element';
import { parseXml, type ParseHooks, type XmlDocument } from '../xml/parse-xml';
import { XmlPart } from '../xml/xml-part';

export interface Relationship {
  /** The last segment of its URI, such as `styles`. */
  readonly type: string;
  readonly element: XmlElement;
  /** Absent if it leads out of the package, or nowhere. */
  readonly target?: Part;
}

/** What an element that stays in memory counts against the limit on unpacked bytes. `<a/>` is far larger parsed. */
const ELEMENT_BYTES = 40;

/** A file in the package. */
export class Part {
  readonly relationships = new Map<string, Relationship>();
  contentType = '';
  isRemoved = false;
  newName?: string;
  /** For a part that lists relationships: whose they are, unless they are the package's. */
  owner?: Part;
  private opened?: XmlPart;
  private parsed?: XmlDocument;

  constructor(
    readonly name: string,
    readonly bytes: Buffer,
    private readonly reading: Reading,
  ) {}

  get isZip(): boolean {
    return this.bytes.toString('latin1', 0, 2) === 'PK';
  }

  get isXml(): boolean {
    // A document that is merged into another has the content type of its main part.
    if (this.isZip) return false;
    return /\.(?:xml|rels|vml)$/i.test(this.name) || /(?<!svg|xhtml)[+/]xml$/.test(this.contentType);
  }

  get xml(): XmlPart {
    return (this.opened ??= new XmlPart(this.bytes));
  }

  /** Parses it once, however often it is asked for. */
  parse(take?: ParseHooks['take']): XmlDocument {
    const grow = (elements: number): void => this.reading.countUnpacked(elements * ELEMENT_BYTES);
    return (this.parsed ??= parseXml(this.xml.source, { take, grow }));
  }

  targets(type: string): Part[] {
    return [...this.relationships.values()].flatMap((each) => (each.type === type && each.target ? [each.target] : []));
  }
}

function keyOf(name: string): string {
  const path = posix.normalize(`/${name.replaceAll('\\', '/')}`).toLowerCase();
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

/** The parts of a package, with their content types and relationships (ECMA-376 part 2). */
export class Parts {
  readonly all: readonly Part[];
  readonly contentTypes: Part;
  readonly main: Part;
  private readonly byKey: Map<string, Part>;

  constructor(entries: readonly ZipEntry[], reading: Reading) {
    this.all = entries.map(({ name, bytes }) => new Part(name, bytes, reading));
    this.byKey = new Map(this.all.map((part) => [keyOf(part.name), part]));
    if (this.byKey.size < this.all.length) throw damaged('two parts have the same name');
    const contentTypes = this.find('[Content_Types].xml');
    if (!contentTypes) throw damaged('its list of content types is missing');
    this.contentTypes = contentTypes;
    this.assignTypes();
    const root = new Part('', Buffer.alloc(0), reading);
    for (const part of this.all) if (isRelationships(part)) this.link(part, root);
    const [main] = root.targets('officeDocument');
    if (!main) throw damaged('its main part is missing');
    this.main = main;
  }

  find(name: string): Part | undefined {
    return this.byKey.get(keyOf(name));
  }

  private assignTypes(): void {
    const byExtension = new Map<string | undefined, string>();
    for (const element of this.contentTypes.parse().root.children) {
      const type = attributeOf(element, 'ContentType') ?? '';
      const part = this.find(attributeOf(element, 'PartName') ?? '');
      if (part) part.contentType = type;
      else byExtension.set(attributeOf(element, 'Extension')?.toLowerCase(), type);
    }
    for (const part of this.all) part.contentType ||= byExtension.get(part.name.split('.').at(-1)!.toLowerCase()) ?? '';
  }

  private link(list: Part, root: Part): void {
    const folder = posix.dirname(posix.dirname(`/${list.name}`));
    const ownerName = posix.basename(list.name).slice(0, -'.rels'.length);
    list.owner = ownerName === '' ? undefined : this.find(posix.join(folder, ownerName));
    for (const element of list.parse().root.children) {
      const path = attributeOf(element, 'Target') ?? '';
      const isExternal = attributeOf(element, 'TargetMode') === 'External';
      const target = isExternal ? undefined : this.find(/^[/\\]/.test(path) ? path : `${folder}/${path}`);
      const relationship = { type: posix.basename(attributeOf(element, 'Type') ?? ''), element, target };
      list.relationships.set(`${list.relationships.size}`, relationship);
      (ownerName === '' ? root : list.owner)?.relationships.set(attributeOf(element, 'Id') ?? '', relationship);
    }
  }
}

export const isRelationships = ({ name }: Part): boolean => /(?:^|\/)_rels\/[^/]*\.rels$/i.test(name);
