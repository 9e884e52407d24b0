import type { RestoreMode } from '../engine/policy/policy';

export interface SettingsOptions {
  readonly config?: string;
  readonly policies?: string;
  readonly json?: boolean;
}

export interface InputOptions extends SettingsOptions {
  readonly policy?: string;
  readonly tenant?: string;
  /** Of standard input. */
  readonly name?: string;
  readonly language?: string;
}

export interface OutputOptions extends InputOptions {
  readonly session?: string;
  readonly out?: string;
  readonly force?: boolean;
  readonly text?: boolean;
}

export interface TransformFlags extends OutputOptions {
  readonly ttl?: number;
}

export interface RehydrateFlags extends OutputOptions {
  readonly session: string;
  readonly channel?: string;
  readonly mode?: RestoreMode;
  readonly strict?: boolean;
}

export interface DetectFlags extends InputOptions {
  readonly types?: string[];
  readonly values: boolean;
  readonly check?: boolean;
}

export interface ServeFlags {
  readonly config?: string;
  readonly policies?: string;
  readonly host?: string;
  readonly port?: number;
}

export interface KeygenFlags {
  readonly name: string;
  readonly scopes: string[];
  readonly tenant?: string;
  readonly json?: boolean;
}

/** The flags as the variables that they stand in for. */
export function asVariables({ config, policies, host, port }: ServeFlags): Record<string, string> {
  const given = { CONFIG: config, POLICIES_DIR: policies, HOST: host, PORT: port?.toString() };
  return Object.fromEntries(
    Object.entries(given).flatMap(([name, value]) => (value ? [[`COATCHECK_${name}`, value]] : [])),
  );
}
