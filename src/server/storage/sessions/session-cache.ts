import type { LiveSession } from './session-chain';

/** Decoded sessions within a budget of bytes. The longest unused go first. */
export class SessionCache {
  private readonly sessions = new Map<string, LiveSession>();
  private bytes = 0;

  constructor(private readonly maxBytes: number) {}

  get usage(): { sessions: number; bytes: number } {
    return { sessions: this.sessions.size, bytes: this.bytes };
  }

  get(name: string): LiveSession | undefined {
    return this.sessions.get(name);
  }

  set(name: string, live: LiveSession | undefined): void {
    this.remove(name);
    if (!live || live.bytes > this.maxBytes) return;
    // Drops a batch: a Map walks past its deleted entries each time it is read from the start.
    if (this.bytes + live.bytes > this.maxBytes) this.shrinkTo((this.maxBytes - live.bytes) * 0.95);
    this.sessions.set(name, live);
    this.bytes += live.bytes;
  }

  removeExpired(now: number): void {
    for (const [name, { session }] of this.sessions) if (session.settings.expiresAt <= now) this.remove(name);
  }

  private shrinkTo(bytes: number): void {
    for (const name of this.sessions.keys()) {
      if (this.bytes <= bytes) return;
      this.remove(name);
    }
  }

  private remove(name: string): void {
    this.bytes -= this.sessions.get(name)?.bytes ?? 0;
    this.sessions.delete(name);
  }
}
