// The bodies of the HTTP API. Written from /openapi.json by `npm run clients`; do not edit.

export interface PolicyValidateRequest {
  /** A policy as YAML. Absent: the files on disk. */
  content?: string;
}

export interface PolicyValidateErrorsItem {
  file: string;
  line: number;
  column: number;
  message: string;
}

export interface PolicyValidateResponse {
  valid: boolean;
  errors: PolicyValidateErrorsItem[];
  warnings: PolicyValidateErrorsItem[];
}

export interface GetEntitiesBuiltinItem {
  id: string;
  category: string;
  sample: string;
  locales: string[];
}

export interface GetEntitiesCustomItemRestore {
  formatted?: string;
  abstract?: string;
}

export interface GetEntitiesCustomItem {
  id: string;
  /** Default: what the other fields imply. */
  kind: 'regex' | 'fewshot' | 'values';
  /** RE2 syntax. Induced from `examples` when absent. */
  pattern?: string;
  description?: string;
  enabled: boolean;
  confidence?: number;
  confidence_floor?: number;
  value_group?: number;
  /** Nearby, they raise the confidence. */
  context_words?: string[];
  validator?: string;
  id_prefix?: string;
  restore?: GetEntitiesCustomItemRestore;
  value_count?: number;
}

export interface GetEntitiesResponse {
  builtin: GetEntitiesBuiltinItem[];
  custom: GetEntitiesCustomItem[];
}

export interface EntitiesRequest extends Omit<GetEntitiesCustomItem, 'id' | 'kind' | 'enabled' | 'value_count'> {
  /** Letter case does not tell ids apart. */
  id: string;
  /** Default: what the other fields imply. */
  kind?: 'regex' | 'fewshot' | 'values';
  enabled?: boolean;
  /** The pattern must match them. */
  examples?: string[];
  /** The pattern must not match them. */
  near_misses?: string[];
  /** Found as whole words. */
  values?: string[];
}

export type EntitiesResponse = GetEntitiesCustomItem;

export interface GetEntitiesTemplatesTemplatesItem {
  id: string;
  name: string;
  description: string;
  /** Default: what the other fields imply. */
  kind: 'regex' | 'fewshot' | 'values';
  pattern: string;
  example: string;
  category: string;
}

export interface GetEntitiesTemplatesResponse {
  templates: GetEntitiesTemplatesTemplatesItem[];
}

export interface EntitiesTestRequest {
  pattern: string;
  text: string;
}

export interface EntitiesTestMatchesItem {
  value: string;
  start: number;
  end: number;
}

export interface EntitiesTestResponse {
  /** The first 1000, in code points. */
  matches: EntitiesTestMatchesItem[];
  /** All matches. */
  count: number;
}

export type PatchEntitiesRequest = Omit<EntitiesRequest, 'id'>;

export type PatchEntitiesResponse = GetEntitiesCustomItem;

export interface TransformRequestContext {
  destination?: string;
  provider?: string;
  model?: string;
  max_tokens?: number;
}

export interface TransformRequest {
  /** Text. Give exactly one of the three inputs. */
  input?: string;
  /** Any JSON. Its keys are evidence of what the values are. */
  input_json?: unknown;
  /** Chat messages in the OpenAI format. */
  input_messages?: Record<string, unknown>[];
  /** Follows from the input field. With `input`, it says that the text is JSON or a list of messages. */
  input_type?: 'text' | 'json' | 'messages' | 'chat' | 'chat_messages';
  /** The name of a policy. */
  policy?: string;
  /** Works alone while the store holds the session. */
  session_id?: string;
  /** The sealed session, from the latest transform. */
  session_state?: string;
  /** The default is the session's mode so far, else `both`. */
  session_mode?: 'both' | 'sealed' | 'stored';
  /** How long the session lasts from now. */
  ttl_seconds?: number;
  /** Such as `de`. Detected if absent. */
  language?: string;
  /** Such as `de-AT` or `AT`. Favours that country's formats. */
  locale?: string;
  detectors?: string[];
  /** By type. They can only tighten the policy. */
  protection_overrides?: Record<string, 'allow' | 'tokenize' | 'abstract' | 'hard_mask' | 'block'>;
  /** What a policy's conditions can test. */
  context?: TransformRequestContext;
  /** What spans count. The default is code points. */
  span_unit?: 'codepoint' | 'utf16' | 'utf8';
}

export interface TransformEntityContextItem {
  token: string;
  type: string;
  gender?: 'female' | 'male';
  formality?: 'formal' | 'informal';
  language?: string;
  /** The token that this is another spelling of. */
  same_as?: string;
  /** The token of the person whose value this is. */
  belongs_to?: string;
}

export interface TransformEntitiesItemMetadata {
  gender?: 'female' | 'male';
}

export interface TransformEntitiesItemSpan {
  start: number;
  end: number;
}

export interface TransformEntitiesItem {
  /** Absent unless the action is `tokenize`. */
  token?: string;
  type: string;
  protection_level: number;
  action: 'allow' | 'tokenize' | 'abstract' | 'hard_mask' | 'block';
  action_applied: 'full' | 'formatted' | 'partial' | 'masked' | 'abstract' | 'none' | 'allow' | 'tokenize' | 'hard_mask' | 'block';
  rule_matched: string;
  confidence: number;
  /** `session` for a repeat of a known value. */
  detector: string;
  metadata: TransformEntitiesItemMetadata;
  /** Half-open, in `span_unit`. */
  span: TransformEntitiesItemSpan;
  /** For JSON and messages: the JSON Pointer of the string. */
  path?: string;
}

export interface TransformInputGuard {
  violation_types: ('prompt-injection' | 'system-prompt-extraction' | 'token-extraction')[];
}

export interface TransformStats {
  entities_detected: number;
  entities_transformed: number;
  entities_blocked: number;
  detection_time_ms: number;
  transform_time_ms: number;
}

export interface TransformResponse {
  safe_text: string;
  safe_json?: unknown;
  /** Chat messages in the OpenAI format. */
  safe_messages?: Record<string, unknown>[];
  entity_context: TransformEntityContextItem[];
  /** For the system prompt. Empty when there are no tokens. */
  instructions: string;
  entities: TransformEntitiesItem[];
  /** There when the policy's input guard warns. */
  input_guard?: TransformInputGuard;
  stats: TransformStats;
  session_id: string;
  /** Absent when the session is `stored`. */
  session_state?: string;
  session_mode: 'both' | 'sealed' | 'stored';
  expires_at: string;
}

export interface RehydrateRequest extends Pick<TransformRequest, 'policy' | 'session_id' | 'session_state' | 'span_unit'> {
  /** The model's text. Give this or `output_json`. */
  output?: string;
  output_json?: unknown;
  /** Where the text goes. The default is `user_output`. */
  output_channel?: string;
  /** Applies where it is no looser than the policy's. */
  restore_mode?: 'full' | 'formatted' | 'partial' | 'masked' | 'abstract' | 'none';
  /** The same, by token id. */
  restore_overrides?: Record<string, 'full' | 'formatted' | 'partial' | 'masked' | 'abstract' | 'none'>;
  /** Fail if a token stays unresolved. */
  strict?: boolean;
}

export interface RedactRehydrateRequest extends Pick<RehydrateRequest, 'output_channel' | 'restore_mode' | 'strict'> {
  text: string;
  /** `ses_…` or `skey_…`. */
  session: string;
}

export interface RehydrateGuardTriggersItem extends Pick<TransformEntitiesItem, 'type' | 'span' | 'path'> {
  action: 'warn' | 'mask';
}

export interface RehydrateGuard {
  triggers: RehydrateGuardTriggersItem[];
}

export interface RehydrateStats {
  rehydrate_time_ms: number;
}

export interface RehydrateResponse {
  restored_text: string;
  restored_json?: unknown;
  /** Occurrences. */
  tokens_resolved: number;
  /** Each once, as written. */
  tokens_unresolved: string[];
  tokens_repaired: number;
  /** Occurrences that became [DELETED]. They count as resolved too. */
  tokens_revoked: number;
  guard: RehydrateGuard;
  stats: RehydrateStats;
}

export interface RedactRehydrateResponse {
  text: string;
  replaced: number;
  unknown: string[];
  latency_ms: number;
}

export interface DetectRequest extends Pick<TransformRequest, 'policy' | 'language' | 'locale' | 'detectors' | 'span_unit'> {
  input: string;
  entity_types?: string[];
  /** The default is the policy's. */
  threshold?: number;
}

export interface DetectEntitiesItem extends Pick<TransformEntitiesItem, 'type' | 'confidence' | 'span'> {
  value: string;
  detector: string;
}

export interface DetectStats {
  detection_time_ms: number;
  detectors_used: string[];
}

export interface DetectResponse {
  entities: DetectEntitiesItem[];
  stats: DetectStats;
}

export interface EvaluatePolicyRequestEntitiesItem {
  /** A type or alias. */
  type: string;
  value?: string;
  /** Half-open, in `span_unit`. */
  span?: TransformEntitiesItemSpan;
  confidence?: number;
  detector?: string;
}

export interface EvaluatePolicyRequest extends Pick<TransformRequest, 'policy' | 'language' | 'locale' | 'detectors' | 'context' | 'span_unit'> {
  entities?: EvaluatePolicyRequestEntitiesItem[];
  /** In place of `entities`: text to detect them in. */
  input?: string;
  /** Where the text goes. The default is `user_output`. */
  output_channel?: string;
}

export interface EvaluatePolicyDecisionsItem extends Pick<TransformEntitiesItem, 'protection_level' | 'action' | 'rule_matched'> {
  entity_type: string;
  restore_mode: 'full' | 'formatted' | 'partial' | 'masked' | 'abstract' | 'none';
  reason: string;
  /** Half-open, in `span_unit`. */
  span?: TransformEntitiesItemSpan;
}

export interface EvaluatePolicyResponse {
  decisions: EvaluatePolicyDecisionsItem[];
  policy_version: string;
}

export interface GuardRequest {
  /** Text from a user, a document or a tool. */
  input: string;
}

export interface GuardResponse {
  classification: 'pass' | 'block';
  violation_types: ('prompt-injection' | 'system-prompt-extraction' | 'token-extraction')[];
}

export interface BatchTransformRequest extends TransformRequest {
  /** Bodies of the single call. The fields beside `items` are defaults for all of them. */
  items: unknown[];
  /** All items use one session, given at the top. */
  shared_session?: boolean;
}

export interface BatchTransformResultsItem extends Omit<TransformResponse, 'session_id' | 'session_mode' | 'expires_at'> {
  index: number;
  session_id?: string;
  session_mode?: 'both' | 'sealed' | 'stored';
  expires_at?: string;
}

export interface BatchTransformResultsItem2 {
  index: number;
  error: string;
  code: 'GUARDAI_INVALID_INPUT' | 'GUARDAI_BAD_REQUEST' | 'GUARDAI_AUTH_FAILED' | 'GUARDAI_POLICY_DENIED' | 'GUARDAI_NOT_FOUND' | 'GUARDAI_IDEMPOTENCY_CONFLICT' | 'GUARDAI_SESSION_EXPIRED' | 'GUARDAI_PAYLOAD_TOO_LARGE' | 'GUARDAI_UNSUPPORTED_MEDIA' | 'GUARDAI_OUTPUT_BLOCKED' | 'GUARDAI_TOKEN_REPAIR_FAILED' | 'GUARDAI_RATE_LIMITED' | 'GUARDAI_DETECTION_FAILED' | 'GUARDAI_INTERNAL_ERROR' | 'GUARDAI_UPSTREAM_FAILED' | 'GUARDAI_UNAVAILABLE';
}

export interface BatchTransformResponse extends Pick<BatchTransformResultsItem, 'session_id' | 'session_state' | 'session_mode' | 'expires_at'> {
  results: (BatchTransformResultsItem | BatchTransformResultsItem2)[];
}

export interface BatchDetectRequest extends Omit<DetectRequest, 'input'> {
  /** Bodies of the single call. The fields beside `items` are defaults for all of them. */
  items: unknown[];
  input?: string;
}

export interface BatchDetectResultsItem {
  index: number;
  entities: DetectEntitiesItem[];
  stats: DetectStats;
}

export interface BatchDetectResponse {
  results: (BatchDetectResultsItem | BatchTransformResultsItem2)[];
}

export interface TransformFileFields extends Omit<TransformRequest, 'input' | 'input_json' | 'input_messages' | 'input_type'> {
  /** Also give `original_text`, which holds the values. */
  include_text?: boolean;
}

export interface TransformFileEntitiesItemBoxesItem {
  x: number;
  y: number;
  width: number;
  height: number;
  /** From 1, in a file of several pages. */
  page?: number;
}

export interface TransformFileEntitiesItem extends TransformEntitiesItem {
  /** For a value that was read from a picture. */
  boxes?: TransformFileEntitiesItemBoxesItem[];
}

export interface TransformFileFile {
  name: string;
  media_type: string;
  base64: string;
}

export interface TransformFileRemovedItem {
  part: string;
  reason: string;
}

export interface TransformFileResponse extends Omit<TransformResponse, 'entities'> {
  entities: TransformFileEntitiesItem[];
  file: TransformFileFile;
  /** What was left out of the file, because it cannot be inspected. */
  removed: TransformFileRemovedItem[];
  /** With `include_text`: the text that the spans count in. */
  original_text?: string;
}

export type RehydrateFileFields = Omit<RehydrateRequest, 'output' | 'output_json'>;

export interface RehydrateFileResponse extends RehydrateResponse {
  file: TransformFileFile;
  /** What was left out of the file, because it cannot be inspected. */
  removed: TransformFileRemovedItem[];
}

export type TransformImageFields = Omit<TransformFileFields, 'include_text'>;

export type TransformImageResponse = Omit<TransformFileResponse, 'file' | 'removed' | 'original_text'>;

export type RedactImageFields = TransformImageFields;

export interface GetHealthComponentsValue {
  status: 'healthy' | 'degraded' | 'unhealthy';
}

export interface GetHealthResponse {
  status: 'healthy' | 'degraded' | 'unhealthy';
  version: string;
  uptime_seconds: number;
  components: Record<string, GetHealthComponentsValue>;
}

export interface GetCapabilitiesEntityTypesItem {
  name: string;
  protection_level: number;
  id_prefix: string;
  category: 'identity' | 'contact' | 'geographic' | 'government_id' | 'financial' | 'health' | 'temporal' | 'network' | 'secret' | 'custom';
}

export interface GetCapabilitiesLanguagesItem {
  code: string;
  name: string;
  detection_support: 'full' | 'patterns';
}

export interface GetCapabilitiesDetectorsItem {
  name: string;
  type: string;
  entity_types: string[];
}

export interface GetCapabilitiesResponse {
  entity_types: GetCapabilitiesEntityTypesItem[];
  languages: GetCapabilitiesLanguagesItem[];
  detectors: GetCapabilitiesDetectorsItem[];
  ner_active: boolean;
}

export interface GetDiagnosticsPoliciesItem {
  name: string;
  version: string;
  hash: string;
  tenant_id?: string;
}

export interface GetDiagnosticsLastReloadError {
  at: string;
  errors: string[];
}

export interface GetDiagnosticsStoreInMemory {
  sessions: number;
  bytes: number;
}

export interface GetDiagnosticsStore {
  sessions: string;
  database: string;
  in_memory: GetDiagnosticsStoreInMemory;
}

export interface GetDiagnosticsResponse {
  version: string;
  node_version: string;
  uptime_seconds: number;
  workers: number;
  detector_mode: 'builtin' | 'builtin+onnx';
  detectors: string[];
  policies: GetDiagnosticsPoliciesItem[];
  last_reload_error: GetDiagnosticsLastReloadError | null;
  store: GetDiagnosticsStore;
  limits: Record<string, number>;
  settings: Record<string, unknown>;
}

export interface RevokeRequest {
  /** The type of `value`. */
  entity_type?: string;
  /** In any spelling. Give this or `token`. */
  value?: string;
  /** A token of the session, or its id. */
  token?: string;
  /** Works alone while the store holds the session. */
  session_id?: string;
  /** The sealed session, from the latest transform. */
  session_state?: string;
  /** Whether a person takes their values along. Default: true. */
  cascade?: boolean;
}

export interface RevokeResponse {
  /** Values that were not revoked before. */
  revoked: number;
}

export interface RevokeBulkRequest extends Pick<RevokeRequest, 'session_id' | 'session_state' | 'cascade'> {
  entities: RevokeRequest[];
}

export type RevokeBulkResponse = RevokeResponse;

export interface GetRevocationsCountResponse {
  count: number;
}

export interface GetRevocationsExportRevocationsItem {
  hash: string;
  cascade: boolean;
  counted: boolean;
}

export interface GetRevocationsExportResponse {
  version: number;
  tenant: string;
  /** Names the data key that the hashes were made with. */
  key_id: string;
  revocations: GetRevocationsExportRevocationsItem[];
  /** The `cursor` of the next page. Absent on the last. */
  next_cursor?: string;
}

export type RevocationsImportRequest = GetRevocationsExportResponse;

export type RevocationsImportResponse = RevokeResponse;

export interface TransformStreamRequest extends TransformRequest {
  /** The text in pieces, in place of the text. */
  chunks?: string[];
}

export type TransformOptions = TransformImageFields;

export interface RehydrateStreamRequest extends RehydrateRequest {
  /** The text in pieces, in place of the text. */
  chunks?: string[];
}

export type RehydrateOptions = RehydrateFileFields;

export interface RedactRequest {
  text: string | string[];
  /** Such as `de-AT`, or `auto`. */
  locale?: string;
  /** A name, or an inline policy with entities, allow_list, threshold, rules. */
  policy?: string | Record<string, unknown>;
  /** `ses_…` or `skey_…` to go on, or `stateless`. */
  session?: string;
  /** Hides these types and no others. An empty list counts as absent. */
  entities?: string[];
  /** With `{TYPE}`, `{N}` and `{HASH}`. The default is `[{TYPE}_{N}]`. */
  placeholder?: string;
}

export interface RedactEntitiesItem {
  token: string;
  type: string;
  /** Half-open, in code points. */
  span: number[];
  confidence: number;
  /** For a list: the item that the span is in. */
  index?: number;
}

export interface RedactResponse {
  redacted: string | string[];
  text: string | string[];
  session: string;
  /** Only if the session is stateless. */
  rehydration_key?: string;
  entities: RedactEntitiesItem[];
  latency_ms: number;
  expires_at?: string;
}

export interface RedactStreamRequest extends Omit<RedactRequest, 'text'> {
  chunks: string[];
}

export type RedactOptions = Omit<RedactRequest, 'text'>;

export interface GetSessionsResponse {
  id: string;
  locale: string;
  policy: string;
  chars_processed: number;
  entities_detected: number;
  created_at: string;
  expires_at: string;
  /** Always false: an expired session is a 404. */
  expired: boolean;
}

export interface RagIngestRequest extends Pick<DetectRequest, 'language' | 'locale' | 'detectors' | 'policy'> {
  text: string;
  /** The default is `default`. */
  collection?: string;
  /** Stored as it is given, so it must hold nothing personal. */
  document_id?: string;
  /** Protected like the text. Queries can filter on it. */
  metadata?: Record<string, unknown>;
}

export type RagIngestFields = Omit<RagIngestRequest, 'text'>;

export interface RagIngestChunksItem {
  chunk_id: string;
  safe_text: string;
}

export interface RagIngestResponse {
  collection: string;
  document_id: string;
  chunks: RagIngestChunksItem[];
  /** What was left out of the file, because it cannot be inspected. */
  removed?: TransformFileRemovedItem[];
}

export interface RagQueryRequest extends Pick<TransformImageFields, 'session_mode' | 'ttl_seconds' | 'language'> {
  query: string;
  /** The default is `default`. */
  collection?: string;
  /** The default is 5. */
  top_k?: number;
  /** Each field of the metadata must equal its value, or one of a list. */
  filter?: Record<string, unknown>;
}

export interface RagQueryChunksItem {
  document_id: string;
  chunk_id: string;
  safe_text: string;
  score: number;
  /** Safe text only. */
  metadata: Record<string, unknown>;
}

export interface RagQueryResponse extends Pick<TransformResponse, 'session_id' | 'session_state' | 'session_mode' | 'expires_at'> {
  safe_query: string;
  chunks: RagQueryChunksItem[];
}

export interface RagContextRequest extends Omit<RagQueryRequest, 'query'> {
  query?: string;
  chunk_ids?: string[];
  /** A budget for `context`. */
  max_tokens?: number;
}

export interface RagContextResponse extends RagQueryResponse {
  context: string;
  entity_context: TransformEntityContextItem[];
  /** For the system prompt. */
  instructions: string;
}

export interface RagAnswerRequest extends RagContextRequest {
  /** Works alone while the store holds the session. */
  session_id?: string;
  /** The sealed session, from the latest transform. */
  session_state?: string;
  /** The name of a policy. */
  policy?: string;
  /** Where the text goes. The default is `user_output`. */
  output_channel?: string;
  /** Applies where it is no looser than the policy's. */
  restore_mode?: 'full' | 'formatted' | 'partial' | 'masked' | 'abstract' | 'none';
  /** The same, by token id. */
  restore_overrides?: Record<string, 'full' | 'formatted' | 'partial' | 'masked' | 'abstract' | 'none'>;
  /** Fail if a token stays unresolved. */
  strict?: boolean;
  /** What spans count. The default is code points. */
  span_unit?: 'codepoint' | 'utf16' | 'utf8';
  /** Your own model's reply, with the session of its context. */
  output?: string;
}

export interface RagAnswerCitationsItem {
  document_id: string;
  chunk_id: string;
}

export interface RagAnswerResponse {
  answer: string;
  citations: RagAnswerCitationsItem[];
  /** Each once, as written. */
  tokens_unresolved: string[];
  guard: RehydrateGuard;
}

export interface RagDeleteRequest {
  /** The default is `default`. */
  collection?: string;
  /** Stored as it is given, so it must hold nothing personal. */
  document_id?: string;
  document_ids?: string[];
  /** Removes the whole collection. */
  all?: boolean;
}

export interface RagDeleteResponse {
  /** Documents. */
  deleted: number;
}

export interface RagEraseRequest {
  /** A type or a category. */
  entity_type: string;
  value: string;
  /** Only report. */
  dry_run?: boolean;
  /** Also a person's linked values. The default is true. */
  cascade?: boolean;
}

export interface RagEraseCollectionsItem {
  collection: string;
  document_ids: string[];
}

export interface RagEraseResponse {
  dry_run: boolean;
  /** Vault entries: the value, its spellings and its linked values. */
  values: number;
  collections: RagEraseCollectionsItem[];
}

export interface GetRagCollectionsCollectionsItem {
  name: string;
  policy: string;
  documents: number;
  chunks: number;
  values: number;
}

export interface GetRagCollectionsResponse {
  collections: GetRagCollectionsCollectionsItem[];
}

export interface GetPoliciesPoliciesItem {
  name: string;
  version: string;
  description?: string;
  /** Those that the caller may use. */
  channels: string[];
}

export interface GetPoliciesResponse {
  /** The policy of a call that names none. */
  default: string;
  policies: GetPoliciesPoliciesItem[];
}

export interface DraftTransformRequest extends Omit<DetectRequest, 'entity_types' | 'threshold' | 'policy'> {
  /** A policy as YAML. */
  draft: string;
  /** What a policy's conditions can test. */
  context?: TransformRequestContext;
}

export interface DraftTransformFields extends Omit<DraftTransformRequest, 'input'> {
  /** Also give `original_text`, which holds the values. */
  include_text?: boolean;
}

export type DraftTransformErrorsItem = Omit<PolicyValidateErrorsItem, 'file'>;

export interface DraftTransformResponse {
  valid: boolean;
  errors: DraftTransformErrorsItem[];
  warnings: DraftTransformErrorsItem[];
  /** Those that the caller may use. */
  channels?: string[];
  /** Absent unless the draft is valid. */
  result?: TransformResponse | TransformFileResponse;
}

export interface DraftRehydrateRequest {
  /** A policy as YAML. */
  draft: string;
  /** The model's text. */
  output: string;
  /** From /v1/draft/transform. No other session opens here. */
  session_state: string;
  /** Where the text goes. The default is `user_output`. */
  output_channel?: string;
  /** What spans count. The default is code points. */
  span_unit?: 'codepoint' | 'utf16' | 'utf8';
}

export interface DraftRehydrateResponse extends Omit<DraftTransformResponse, 'channels' | 'result'> {
  /** Absent unless the draft is valid. */
  result?: RehydrateResponse;
}
