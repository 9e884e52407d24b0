import { NO_CONTENT } from '../session/session';
import type { Protection } from '../transform/protect';
import type { EntityContext, TransformedEntity, TransformResult } from '../transform/transform.schema';
import { MAX_LISTED, truncatedField } from './text-stream';

export type TransformLists = Omit<TransformResult, 'safe_text' | 'safe_json' | 'safe_messages'> & {
  truncated?: string[];
};

const EMPTY = { text: '', context: [], additions: NO_CONTENT, detectionMs: 0, transformMs: 0 };

/** What a stream has hidden, in bounded memory. What does not fit the lists is reported at once, and only counted. */
export class TransformLog {
  private readonly entities: TransformedEntity[] = [];
  private readonly context = new Map<string, EntityContext>();
  private readonly truncated = new Set<string>();
  private readonly times = { detectionMs: 0, transformMs: 0 };
  private readonly counts = { entities_detected: 0, entities_transformed: 0, entities_blocked: 0 };
  private result?: TransformResult;

  constructor(private readonly report: (protection: Protection) => TransformResult) {}

  /** There after `close`. */
  get lists(): TransformLists {
    const { entity_context, instructions, entities, input_guard, stats } = this.result!;
    return {
      entity_context,
      instructions,
      entities,
      ...(input_guard && { input_guard }),
      stats: { ...stats, ...this.counts },
      ...truncatedField(this.truncated),
    };
  }

  /** `shift` turns the spans of a segment into those of the stream. */
  add({ entities, context, detectionMs, transformMs }: Protection, shift: number): void {
    this.times.detectionMs += detectionMs;
    this.times.transformMs += transformMs;
    const room = MAX_LISTED - this.entities.length;
    for (const { span, ...entity } of entities.slice(0, room)) {
      this.entities.push({ ...entity, span: { start: span.start + shift, end: span.end + shift } });
    }
    if (entities.length > room) {
      this.truncated.add('entities');
      this.count(this.report({ ...EMPTY, entities: entities.slice(room) }));
    }
    for (const each of context) {
      const known = this.context.get(each.token);
      if (known || this.context.size < MAX_LISTED) this.context.set(each.token, { ...known, ...each });
      else this.truncated.add('entity_context');
    }
  }

  close(): void {
    this.result = this.report({
      ...EMPTY,
      ...this.times,
      entities: this.entities,
      context: [...this.context.values()],
    });
    this.count(this.result);
  }

  private count({ stats }: TransformResult): void {
    for (const name of ['entities_detected', 'entities_transformed', 'entities_blocked'] as const) {
      this.counts[name] += stats[name];
    }
  }
}
