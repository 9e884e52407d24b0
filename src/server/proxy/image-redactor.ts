import { LRUCache } from 'lru-cache';
import type { Files } from '../../engine/files/files';
import type { TransformCall } from '../../engine/transform/transformer';
import type { InlineImage } from '../providers/endpoint';
import { digest } from './conversation/memory';

interface Redacted {
  readonly base64: string;
  readonly mediaType: string;
}

/**
 * Covers the values in a request's images. The conversation has no say in what is covered, so an image is the same
 * bytes in every turn and on every node, and the provider's prompt cache holds. This cache only saves the time.
 */
export class ImageRedactor {
  private readonly done: LRUCache<string, Redacted>;

  constructor(
    private readonly files: Files,
    maxBytes: number,
    ttlSeconds: number,
  ) {
    const sizeCalculation = ({ base64 }: Redacted): number => base64.length;
    this.done = new LRUCache({ maxSize: maxBytes, ttl: ttlSeconds * 1000, updateAgeOnGet: true, sizeCalculation });
  }

  async redact(
    image: InlineImage,
    { caller, policy, options: { context } }: TransformCall,
    owner: string,
  ): Promise<void> {
    const key = digest(owner, policy.hash, context, image.base64);
    let redacted = this.done.get(key);
    if (!redacted) {
      const file = { bytes: Buffer.from(image.base64, 'base64') };
      const { bytes, mediaType } = await this.files.redactImage(caller, file, { policy: policy.name, context });
      this.done.set(key, (redacted = { base64: bytes.toString('base64'), mediaType }));
    }
    image.replace(redacted.base64, redacted.mediaType);
  }
}
