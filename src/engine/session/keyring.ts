import * as crypto from 'node:crypto';

export const MIN_SECRET_LENGTH = 16;

// An envelope is: version (1 byte), key id (4), salt (16), nonce (12), ciphertext, tag (16).
const VERSION = 1;
const SALT_AT = 5;
const NONCE_AT = 21;
const HEADER_BYTES = 33;
const TAG_BYTES = 16;

interface Key {
  readonly id: Buffer;
  readonly secret: crypto.KeyObject;
}

function deriveKey(secret: string | Buffer, purpose: string): Key {
  const bytes = Buffer.from(crypto.hkdfSync('sha256', secret, 'coatcheck', purpose, 36));
  return { id: Buffer.from(bytes.subarray(32)), secret: crypto.createSecretKey(bytes.subarray(0, 32)) };
}

/** Each envelope has a key of its own, so GCM's limit on messages under one key never comes near. */
const envelopeKey = (key: Key, header: Buffer): Buffer =>
  crypto.createHmac('sha256', key.secret).update(header.subarray(0, NONCE_AT)).digest();

/** JSON keeps the parts apart: `ab` + `c` is not `a` + `bc`. */
const associatedData = (binding: readonly string[]): Buffer => Buffer.from(JSON.stringify(binding));

/** AES-256-GCM with rotation: the first secret encrypts, and any of them decrypts. */
export class Keyring {
  private readonly keys: readonly Key[];

  /** Keyrings with different purposes cannot decrypt each other's envelopes. */
  constructor(secrets: readonly (string | Buffer)[], purpose: string) {
    if (secrets.length === 0 || secrets.some((secret) => secret.length < MIN_SECRET_LENGTH)) {
      throw new Error(`A secret must have at least ${MIN_SECRET_LENGTH} characters.`);
    }
    this.keys = secrets.map((secret) => deriveKey(secret, purpose));
  }

  /** The envelope opens only with the same `binding`. */
  encrypt(plaintext: string, binding: readonly string[]): Buffer {
    const key = this.keys[0]!;
    const header = Buffer.allocUnsafe(HEADER_BYTES);
    header[0] = VERSION;
    key.id.copy(header, 1);
    crypto.randomFillSync(header, SALT_AT, HEADER_BYTES - SALT_AT);
    const cipher = crypto.createCipheriv('aes-256-gcm', envelopeKey(key, header), header.subarray(NONCE_AT));
    cipher.setAAD(associatedData(binding));
    return Buffer.concat([header, cipher.update(plaintext, 'utf8'), cipher.final(), cipher.getAuthTag()]);
  }

  /** Undefined for anything but an intact envelope with this binding, whatever is wrong with it. */
  decrypt(envelope: Buffer, binding: readonly string[]): string | undefined {
    if (envelope.length < HEADER_BYTES + TAG_BYTES || envelope[0] !== VERSION) return undefined;
    const key = this.keys.find(({ id }) => id.compare(envelope, 1, SALT_AT) === 0);
    if (!key) return undefined;
    const nonce = envelope.subarray(NONCE_AT, HEADER_BYTES);
    const decipher = crypto.createDecipheriv('aes-256-gcm', envelopeKey(key, envelope), nonce, {
      authTagLength: TAG_BYTES,
    });
    decipher.setAAD(associatedData(binding));
    decipher.setAuthTag(envelope.subarray(-TAG_BYTES));
    const plaintext = decipher.update(envelope.subarray(HEADER_BYTES, -TAG_BYTES));
    try {
      decipher.final();
    } catch {
      return undefined;
    }
    return plaintext.toString('utf8');
  }
}
