import type { Reading } from '../../format';
import type { PackageContext, PartContext } from '../context';
import { readElements, readRemark } from '../read-elements';
import { Names } from '../sheets/names';
import { Passages } from '../text/passages';
import type { XmlElement } from '../xml/element';
import { labelOf } from './embedded';
import type { Part, Parts } from './parts';

const TEMPLATES = /slideLayout|slideMaster|notesMaster|handoutMaster|glossary|diagramDrawing|sharedStrings/;

/** Reads the XML parts of a package, each once. */
export class PackageReader {
  readonly context: PackageContext;
  private readonly opened = new Map<Part, PartContext>();
  private readonly labels: Map<Part, string>;

  constructor(
    readonly parts: Parts,
    reading: Reading,
  ) {
    this.context = { reading, passages: new Passages(reading.transcript), names: new Names(reading), onWrite: [] };
    this.labels = new Map(parts.all.map((part, index) => [part, labelOf(part, index)]));
  }

  isOpen(part: Part): boolean {
    return this.opened.has(part);
  }

  /** Whoever opens a part must `finish` it. */
  open(part: Part): PartContext {
    const listed = new Set<string>();
    const context: PartContext = {
      ...this.context,
      xml: part.xml,
      isAside: TEMPLATES.test(part.contentType),
      isRemoved: (id) => part.relationships.get(id)?.target?.isRemoved ?? false,
      removed: (reason) => {
        if (!listed.has(reason)) this.context.reading.removed(this.labels.get(part)!, reason);
        listed.add(reason);
      },
    };
    this.opened.set(part, context);
    return context;
  }

  /** Scans all of a part that no reader has taken. */
  finish(part: Part): XmlElement {
    const context = this.opened.get(part)!;
    const { root, remarks } = part.parse();
    readElements(root, context);
    for (const remark of remarks) readRemark(remark, context);
    return root;
  }

  read(part: Part | undefined): void {
    if (!part?.isXml || part.isRemoved || this.isOpen(part)) return;
    this.open(part);
    this.finish(part);
  }

  remove(part: Part, reason: string): void {
    part.isRemoved = true;
    this.context.reading.removed(this.labels.get(part)!, reason);
  }
}
