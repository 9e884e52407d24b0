import { existsSync, mkdirSync, readFileSync, realpathSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { constants } from 'node:os';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { decodeText } from '../../common/text/decode';
import { uuidV7, type Session } from '../../engine/session/session';
import { encodeSession } from '../../engine/session/session-codec';
import { CommandError, describeError } from '../exit';
import type { LocalEngine } from '../local-engine';
import { note } from '../terminal';
import { PRIVATE_FILE, writeAtomically } from './write-file';

const RETRY_MS = 100;
const TRIES_BEFORE_DOUBT = 10;

const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;

function isHeld(lock: string): boolean {
  try {
    const holder = Number(readFileSync(lock, 'utf8'));
    return holder > 0 && holder !== process.pid && process.kill(holder, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

/** Waits for other runs to finish with `path`, and then holds it until this process ends. */
export async function lockUntilExit(path: string): Promise<void> {
  const lock = `${path}.lock`;
  for (let tries = 0, unheld = 0; ; tries++) {
    try {
      writeFileSync(lock, String(process.pid), { flag: 'wx' });
      break;
    } catch (error) {
      if (codeOf(error) !== 'EEXIST') throw error;
    }
    unheld = isHeld(lock) ? 0 : unheld + 1;
    // It is not taken over, because two waiting runs could both do so.
    if (unheld >= TRIES_BEFORE_DOUBT) throw new CommandError(`If no other run is using it, delete ${lock}.`);
    if (tries === TRIES_BEFORE_DOUBT) note(`Waiting for another run to finish with ${path}.`);
    await sleep(RETRY_MS);
  }
  process.once('exit', () => rmSync(lock, { force: true }));
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.once(signal, () => process.exit(128 + constants.signals[signal]));
  }
}

const CANNOT_OPEN =
  'It is not a session file, or it was sealed for another tenant or under another secret. ' +
  'If you have set no secret, run this in the folder where transform ran: the secret is in .coatcheck there.';

/** A file that holds a `session_state`. For the run, the session lives in the engine's store. */
export class SessionFile {
  private readonly path: string;

  constructor(
    private readonly label: string,
    private readonly local: LocalEngine,
  ) {
    this.path = existsSync(label) ? realpathSync(label) : label;
  }

  /** Gives the id of the session. */
  open(): Promise<string> {
    return this.naming(async () => {
      if (!existsSync(this.path)) throw new CommandError('There is no such file. transform --session makes it.');
      return (await this.load()).id;
    });
  }

  /** Undefined if the session is new. Runs take turns, or two could give one token two meanings. */
  openToExtend(): Promise<Session | undefined> {
    return this.naming(async () => {
      mkdirSync(dirname(this.path), { recursive: true });
      if (existsSync(this.path)) this.assertRegular();
      await lockUntilExit(this.path);
      return existsSync(this.path) && statSync(this.path).size > 0 ? this.load() : undefined;
    });
  }

  save(id: string): Promise<void> {
    const { store, cipher, caller } = this.local;
    return this.naming(async () => {
      const session = await store.get(caller.tenant, id);
      if (!session) throw new CommandError('The session expired during the run. Give a longer --ttl.');
      // A new id and `sealed`, so that no server takes it for a session that it has stored.
      const settings = { ...session.settings, mode: 'sealed' } as const;
      const sealed = session.fork(uuidV7(Date.now())).apply({ entries: [], reserved: [], links: [], settings });
      writeAtomically(this.path, `${cipher.encrypt(encodeSession(sealed), caller.tenant)}\n`, PRIVATE_FILE);
    });
  }

  private assertRegular(): void {
    if (!statSync(this.path).isFile()) throw new CommandError('It is not a regular file.');
  }

  private async load(): Promise<Session> {
    const { store, cipher, caller } = this.local;
    this.assertRegular();
    // As of time 0, so that expiry gets a message of its own.
    const session = cipher.decrypt(decodeText(readFileSync(this.path)).trim(), caller.tenant, 0);
    if (!session) throw new CommandError(CANNOT_OPEN);
    const { expiresAt } = session.settings;
    if (expiresAt <= Date.now()) throw new CommandError(`The session expired at ${new Date(expiresAt).toISOString()}.`);
    await store.create(session, encodeSession(session));
    return session;
  }

  private async naming<T>(work: () => Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (error) {
      throw new CommandError(`${this.label}: ${describeError(error).message}`);
    }
  }
}
