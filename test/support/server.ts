import { spawn } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { request } from 'node:http';
import { join, resolve } from 'node:path';
import { removeFolder, tempFolder, writeFiles, type Files } from './folders';

const MAIN = resolve(__dirname, '../..', process.env.COATCHECK_TEST_DIST ?? 'dist', 'main.js');

export interface ServerOptions {
  /** The settings file: text as it is, an object as YAML. */
  settings?: string | object;
  /** The files of the policies folder. */
  policies?: Files;
  env?: Record<string, string>;
}

export interface CallOptions {
  /** Text and bytes are sent as they are, anything else as JSON. */
  body?: unknown;
  headers?: Record<string, string>;
}

/** Not `fetch`, which does not let a caller set `Host`. */
async function send(url: string, method: string, { body, headers }: CallOptions = {}) {
  const isRaw = body === undefined || typeof body === 'string' || Buffer.isBuffer(body);
  const typed = body === undefined ? headers : { 'content-type': 'application/json', ...headers };
  const response = await new Promise((done, fail) => {
    request(url, { method, headers: typed }, done)
      .on('error', fail)
      .end(isRaw ? body : JSON.stringify(body));
  });
  const bytes = Buffer.concat(await response.toArray());
  const text = bytes.toString();
  const isJson = text !== '' && response.headers['content-type']?.startsWith('application/json');
  return {
    status: response.statusCode,
    headers: response.headers,
    bytes,
    text,
    body: isJson ? JSON.parse(text) : text,
  };
}

function launch({ settings, policies, env }: ServerOptions) {
  const root = tempFolder(settings === undefined ? {} : { 'settings.yaml': settings });
  const [dataDir, policiesDir] = [join(root, 'data'), join(root, 'policies')];
  mkdirSync(policiesDir);
  writeFiles(policiesDir, policies ?? {});
  const inherited = Object.entries(process.env).filter(([name]) => !/^(?:COATCHECK|GUARDAI)_/.test(name));
  const child = spawn(process.execPath, [MAIN], {
    cwd: root,
    env: {
      ...Object.fromEntries(inherited),
      COATCHECK_PORT: '0',
      COATCHECK_DATA_DIR: dataDir,
      ...(policies && { COATCHECK_POLICIES_DIR: policiesDir }),
      ...(settings !== undefined && { COATCHECK_CONFIG: join(root, 'settings.yaml') }),
      ...env,
    },
  });
  let output = '';
  const listening = new Promise((done) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding('utf8').on('data', (chunk) => {
        output += chunk;
        // The greeting has the URL too, for log levels that leave out the log line.
        const url = /"url":"([^"]+)"|running at (\S+)\. /.exec(output);
        if (url) done(url[1] ?? url[2]);
      });
    }
  });
  const exited = new Promise((done) => child.once('close', done)).finally(() => removeFolder(root));
  return { child, dataDir, policiesDir, listening, exited, log: () => output };
}

/** Starts the built server as a child. If it exits instead, the error has `exitCode` and quotes its output. */
export async function startServer(options: ServerOptions = {}) {
  const { child, dataDir, policiesDir, listening, exited, log } = launch(options);
  const url = await Promise.race([listening, exited.then(() => undefined)]);
  if (!url) throw Object.assign(new Error(`The server did not start:\n${log()}`), { exitCode: await exited });

  /** Gives `{status, headers, body, text, bytes}`, whatever the status. */
  const call = (method: string, path: string, callOptions?: CallOptions) => send(url + path, method, callOptions);
  return {
    url,
    pid: child.pid,
    dataDir,
    policiesDir,
    call,
    /** Gives the body of a 200, and throws on any other status. */
    async post(path: string, body: unknown, headers?: CallOptions['headers']) {
      const reply = await call('POST', path, { body, headers });
      if (reply.status !== 200) throw new Error(`POST ${path} gave ${reply.status}: ${reply.text}`);
      return reply.body;
    },
    /** Standard output and standard error so far. */
    log,
    /** Gives the exit code, and removes the folders. To keep data over a restart, set COATCHECK_DATA_DIR in `env`. */
    stop(signal: NodeJS.Signals = 'SIGTERM') {
      child.kill(signal);
      return exited;
    },
  };
}

export type TestServer = Awaited<ReturnType<typeof startServer>>;

/** One server for the enclosing file or `describe`. Its fields are there once the tests run. */
export function useServer(options?: ServerOptions) {
  const server = {} as TestServer;
  beforeAll(async () => void Object.assign(server, await startServer(options)));
  afterAll(() => server.stop?.());
  return server;
}
