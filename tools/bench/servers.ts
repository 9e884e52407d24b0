import { execFile, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import pidusage from 'pidusage';
import { Pool } from 'undici';
import { packageFile } from '../../src/common/package';
import type { TransformResponse } from '../../src/engine/transform/transform.schema';

/** A server in a process of its own, on loopback. */
export class BenchServer {
  private readonly pool: Pool;

  private constructor(
    readonly url: string,
    private readonly child: ChildProcess,
    private readonly folder: string,
  ) {
    this.pool = new Pool(url);
  }

  static echo(): Promise<BenchServer> {
    return BenchServer.start(join(__dirname, 'echo-server.mjs'), {});
  }

  /** `settings` is the content of a settings file. */
  static coatcheck(settings: object = {}): Promise<BenchServer> {
    return BenchServer.start(packageFile(process.env.COATCHECK_TEST_DIST ?? 'dist', 'main.js'), settings);
  }

  static async start(script: string, settings: object): Promise<BenchServer> {
    const folder = mkdtempSync(join(tmpdir(), 'coatcheck-bench-'));
    const config = join(folder, 'settings.yaml');
    writeFileSync(config, JSON.stringify({ port: 0, data_dir: folder, ...settings }));
    const env = { PATH: process.env.PATH, COATCHECK_CONFIG: config };
    const child = spawn(process.execPath, [script], { env, stdio: ['ignore', 'pipe', 'pipe'] });
    const stop = (): boolean => child.kill();
    process.once('exit', stop);
    child.once('exit', () => process.off('exit', stop));
    const url = await new Promise<string>((resolve, reject) => {
      let output = '';
      const read = (data: Buffer): void => {
        const found = /(?:"url":"|running at )(http:[^" ]+\d)[".]\W/.exec((output += data.toString()));
        if (!found) return;
        for (const stream of [child.stdout, child.stderr]) stream.off('data', read).resume();
        resolve(found[1]!);
      };
      for (const stream of [child.stdout, child.stderr]) stream.on('data', read);
      child.once('exit', () => reject(new Error(`${script} did not start:\n${output}`)));
    });
    return new BenchServer(url, child, folder);
  }

  /** Gives the reply's text; anything but a 200 is an error. */
  async post(path: string, json: string | Buffer, headers: Record<string, string> = {}): Promise<string> {
    const request = { method: 'POST', path, body: json, headers: { 'content-type': 'application/json', ...headers } };
    const { statusCode, body } = await this.pool.request(request);
    const text = await body.text();
    if (statusCode !== 200) throw new Error(`${path} answered ${statusCode}: ${text.slice(0, 200)}`);
    return text;
  }

  /** Transforms, and gives the body of the rehydrate call for a model that says the text again. */
  async replyTo(request: object, headers?: Record<string, string>): Promise<{ output: string; session_id?: string }> {
    const safe = JSON.parse(await this.post('/v1/transform', JSON.stringify(request), headers)) as TransformResponse;
    const { safe_text: output, session_state, session_id } = safe;
    return { output, ...(session_state === undefined ? { session_id } : { session_state }) };
  }

  async metric(name: string): Promise<number> {
    const { body } = await this.pool.request({ method: 'GET', path: '/metrics' });
    return Number(new RegExp(`^${name} (.+)$`, 'm').exec(await body.text())?.[1]);
  }

  /** The resident memory of the server and the processes that it started, in megabytes. */
  async megabytesWithChildren(): Promise<number> {
    const { stdout } = await promisify(execFile)('ps', ['-A', '-o', 'pid=,ppid=,rss=']);
    const rows = stdout.split('\n').map((line) => line.trim().split(/\s+/).map(Number));
    const own = rows.filter(([pid, parent]) => pid === this.child.pid || parent === this.child.pid);
    return own.reduce((sum, [, , kilobytes]) => sum + kilobytes! / 1024, 0);
  }

  /** Drops the reply as it comes, since decoding a long one would stall this process's other calls. */
  async postUnread(path: string, json: Buffer): Promise<void> {
    const request = { method: 'POST', path, body: json, headers: { 'content-type': 'application/json' } };
    const { statusCode, body } = await this.pool.request(request);
    await once(body.resume(), 'end');
    if (statusCode !== 200) throw new Error(`${path} answered ${statusCode}.`);
  }

  /** CPU time since its start, of all its threads, and resident memory. */
  async usage(): Promise<{ cpuMs: number; megabytes: number }> {
    const { ctime, memory } = await pidusage(this.child.pid!);
    pidusage.clear();
    return { cpuMs: ctime, megabytes: memory / 2 ** 20 };
  }

  async stop(): Promise<void> {
    await this.pool.close();
    this.child.kill();
    await once(this.child, 'exit');
    rmSync(this.folder, { recursive: true, force: true });
  }
}
