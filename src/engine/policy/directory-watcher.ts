import { fingerprintOf, readPolicyDirectory, type DirectoryContents } from './policy-directory';

const POLL_MS = 200;
/** A half-written file can be valid and looser, so the directory must stay the same for a second. */
const QUIET_POLLS = 5;

/** Polls, because file events miss editors' renames, swapped symbolic links and network volumes. */
export class DirectoryWatcher {
  private seen: string;
  private pending = false;
  private quietPolls = 0;
  private timer?: NodeJS.Timeout;

  /** Make it before the first read, so that no change falls between the two. */
  constructor(private readonly directory: string) {
    this.seen = fingerprintOf(directory);
  }

  start(onChange: (contents: DirectoryContents) => void): void {
    this.timer ??= setInterval(() => this.poll(onChange), POLL_MS).unref();
  }

  stop(): void {
    clearInterval(this.timer);
    this.timer = undefined;
  }

  private poll(onChange: (contents: DirectoryContents) => void): void {
    if (this.changed() || !this.pending || ++this.quietPolls < QUIET_POLLS) return;
    const contents = readPolicyDirectory(this.directory);
    if (this.changed()) return;
    // A read can fail for a passing reason, such as too many open files, so it is tried again.
    this.pending = contents.errors.length > 0;
    this.quietPolls = 0;
    onChange(contents);
  }

  private changed(): boolean {
    const fingerprint = fingerprintOf(this.directory);
    if (fingerprint === this.seen) return false;
    this.seen = fingerprint;
    this.pending = true;
    this.quietPolls = 0;
    return true;
  }
}
