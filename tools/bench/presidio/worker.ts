import { spawn, type ChildProcessByStdio } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Readable, Writable } from 'node:stream';
import pidusage from 'pidusage';
import { packageFile } from '../../../src/common/package';

/** Idle threads of a maths library spin, which would count against Presidio as CPU time. */
const ONE_THREAD = { OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1', MKL_NUM_THREADS: '1' };

/** A library that detects in a process of its own, and times itself. */
export class DetectWorker {
  private readonly child: ChildProcessByStdio<Writable, Readable, null>;
  private readonly lines: AsyncIterator<string, undefined>;
  private people = 0;

  private constructor(
    private readonly name: string,
    program: string,
    args: string[],
    env: NodeJS.ProcessEnv,
  ) {
    this.child = spawn(program, args, { env, stdio: ['pipe', 'pipe', 'inherit'] });
    this.lines = createInterface({ input: this.child.stdout })[Symbol.asyncIterator]();
  }

  static coatcheck(): DetectWorker {
    const library = packageFile(process.env.COATCHECK_TEST_DIST ?? 'dist', 'index.js');
    return new DetectWorker('Coatcheck', process.execPath, [join(__dirname, 'coatcheck-worker.mjs'), library], {});
  }

  static presidio(python: string): DetectWorker {
    const args = ['-X', 'utf8', join(__dirname, 'presidio_worker.py')];
    return new DetectWorker('Presidio', python, args, ONE_THREAD);
  }

  /** Makes one call for each text, and gives the mean CPU time of a call, of all threads. */
  async cpuMsOfEach(texts: readonly string[]): Promise<number> {
    this.child.stdin.write(`${JSON.stringify(texts)}\n`);
    const { value: line } = await this.lines.next();
    if (line === undefined) throw new Error(`${this.name} ended without an answer.`);
    const { cpuMs, people } = JSON.parse(line) as { cpuMs: number; people: number };
    this.people += people;
    return cpuMs / texts.length;
  }

  async megabytes(): Promise<number> {
    const { memory } = await pidusage(this.child.pid!);
    pidusage.clear();
    return memory / 2 ** 20;
  }

  async stop(): Promise<void> {
    this.child.stdin.end();
    await once(this.child, 'exit');
    if (this.people === 0) throw new Error(`${this.name} found no person, so its times say nothing about names.`);
  }
}
