import { CoatcheckError } from '../../common/errors';

// Each file that waits is held in memory.
const MAX_WAITING = 200;

const busy = (): CoatcheckError =>
  new CoatcheckError('GUARDAI_RATE_LIMITED', 'Too many files are waiting to be read.', { retryAfterSeconds: 5 });

/** A number of places, given out in turn. */
export class Lane {
  private readonly waiting = new Set<(refusal?: CoatcheckError) => void>();

  constructor(private free: number) {}

  async enter(deadline: number): Promise<void> {
    if (this.free > 0) {
      this.free--;
      return;
    }
    if (this.waiting.size >= MAX_WAITING) throw busy();
    await new Promise<void>((resolve, reject) => {
      const call = (refusal?: CoatcheckError): void => {
        clearTimeout(timer);
        this.waiting.delete(call);
        if (refusal) reject(refusal);
        else resolve();
      };
      const timer = setTimeout(() => call(busy()), deadline - performance.now());
      this.waiting.add(call);
    });
  }

  leave(): void {
    const [next] = this.waiting;
    if (next) next();
    else this.free++;
  }

  turnAway(refusal: CoatcheckError): void {
    for (const call of this.waiting) call(refusal);
  }
}
