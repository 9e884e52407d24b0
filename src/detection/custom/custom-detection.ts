import { CUSTOM_DETECTOR, type Detector, type Finding } from '../detector';
import { typeNameOf } from '../entities/custom/custom-types';
import type { CustomEntitySpec, EndpointSpec } from '../entities/custom/entity-spec';
import { LocalFinder } from '../entities/custom/local-finder';
import { Scorer, type CustomFinding } from '../entities/custom/scorer';
import { ValueList } from '../entities/custom/value-list';
import { fieldOf, offContract } from './contracts';
import { connectionOf, Endpoint, type Connection } from './endpoint';
import { fetchJson } from './fetch-json';

const MAX_REPLY_BYTES = 32 * 2 ** 20;
const MAX_AGE_MS = 300_000;
/** A find that the list lacks stays visible, so that verdict needs a recent list. */
const MAX_AGE_TO_DENY_MS = 5000;

function valuesIn(reply: unknown): string[] {
  const data = fieldOf(reply, 'data') ?? reply;
  const list = Array.isArray(data) ? data : fieldOf(data, 'values');
  const isValue = (value: unknown): boolean => typeof value === 'string' || Number.isSafeInteger(value);
  if (!Array.isArray(list) || !list.every(isValue)) throw offContract();
  return list.map(String);
}

/** The list behind `known_values_url`. */
export class ConfirmedValues {
  private readonly connection: Connection;
  private cached?: { readonly list: ValueList; readonly at: number };
  private loading?: Promise<ValueList>;

  constructor(url: string, endpoint?: EndpointSpec) {
    const own = connectionOf({ url, timeout_ms: endpoint?.timeout_ms });
    const other = endpoint && connectionOf(endpoint);
    // The endpoint's credentials go to no other host.
    const isSameHost = other && new URL(other.url).origin === new URL(own.url).origin;
    this.connection = isSameHost ? { ...other, url: own.url } : own;
  }

  /** A list that is recent enough to judge these finds. */
  async listFor(values: readonly string[]): Promise<ValueList> {
    if (this.cached) {
      const { list, at } = this.cached;
      const maxAge = values.every((value) => list.has(value)) ? MAX_AGE_MS : MAX_AGE_TO_DENY_MS;
      if (performance.now() - at < maxAge) return list;
    }
    return (this.loading ??= this.load().finally(() => (this.loading = undefined)));
  }

  private async load(): Promise<ValueList> {
    const reply = await fetchJson({ ...this.connection, method: 'GET', maxReplyBytes: MAX_REPLY_BYTES });
    this.cached = { list: ValueList.of(valuesIn(reply)), at: performance.now() };
    return this.cached.list;
  }
}

/** The detectors of a policy's custom entities. */
export interface CustomDetection {
  /** One for all patterns and lists, then one for each entity that names a URL. */
  readonly detectors: readonly Detector[];
  /** Where in a normalised text the first value begins that may go on past its end. */
  readonly openFrom?: (text: string) => number;
}

interface Part {
  readonly finder: LocalFinder;
  readonly detector: Detector;
}

const asFinding = (find: CustomFinding): Finding => ({ ...find, detector: CUSTOM_DETECTOR });

function localPart(specs: readonly CustomEntitySpec[]): Part {
  const finder = new LocalFinder(specs);
  const detect: Detector['detect'] = (inputs, deadline) => {
    const findings: Finding[][] = [];
    for (const { text, hints } of inputs) {
      if (performance.now() > deadline) break;
      findings.push(finder.find(text, hints, deadline).map(asFinding));
    }
    return findings;
  };
  const entityTypes = specs.map(({ id }) => typeNameOf(id));
  return { finder, detector: { id: CUSTOM_DETECTOR, kind: 'regex', entityTypes, detect } };
}

function remotePart(spec: CustomEntitySpec): Part {
  const finder = new LocalFinder([spec]);
  const scorer = new Scorer(spec);
  const endpoint = spec.endpoint && new Endpoint(spec.endpoint, spec.id);
  const confirmed = spec.known_values_url ? new ConfirmedValues(spec.known_values_url, spec.endpoint) : undefined;

  const detect: Detector['detect'] = async (inputs, deadline) => {
    const texts = inputs.map(({ text }) => text);
    const spans = await endpoint?.find(texts, deadline);
    const findings = inputs.map(({ text, hints }) =>
      (spans?.get(text) ?? [])
        .flatMap((span) => scorer.score(text, span, hints))
        .concat(finder.find(text, hints, deadline))
        .map(asFinding),
    );
    if (!confirmed) return findings;
    const values = findings.map((each, i) => each.map(({ start, end }) => texts[i]!.slice(start, end)));
    if (values.every((each) => each.length === 0)) return findings;
    const list = await confirmed.listFor(values.flat());
    return findings.map((each, i) =>
      each.filter((_, j) => list.has(values[i]![j]!)).map((finding) => ({ ...finding, confidence: 1 })),
    );
  };
  const id = `${CUSTOM_DETECTOR}:${spec.id.toLowerCase()}`;
  return { finder, detector: { id, kind: 'remote', entityTypes: [scorer.type], detect } };
}

/** By entity, so that the policies that share one also share its cached list. */
const remoteParts = new WeakMap<CustomEntitySpec, Part>();

export function customDetection(specs: readonly CustomEntitySpec[]): CustomDetection {
  const enabled = specs.filter((spec) => spec.enabled !== false);
  if (enabled.length === 0) return { detectors: [] };
  const isRemote = (spec: CustomEntitySpec): boolean => (spec.endpoint ?? spec.known_values_url) !== undefined;
  const local = enabled.filter((spec) => !isRemote(spec));
  const parts = local.length === 0 ? [] : [localPart(local)];
  for (const spec of enabled.filter(isRemote)) {
    if (!remoteParts.has(spec)) remoteParts.set(spec, remotePart(spec));
    parts.push(remoteParts.get(spec)!);
  }
  return {
    detectors: parts.map(({ detector }) => detector),
    openFrom: (text) => Math.min(...parts.map(({ finder }) => finder.openFrom(text))),
  };
}
