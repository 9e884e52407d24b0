"""The bodies of the HTTP API. Written from /openapi.json by `npm run clients`; do not edit."""

# ruff: noqa: E501
# fmt: off
from typing import Any, Literal, NotRequired, TypedDict


class PolicyValidateRequest(TypedDict):
    content: NotRequired[str]


class PolicyValidateErrorsItem(TypedDict):
    file: str
    line: int
    column: int
    message: str


class PolicyValidateResponse(TypedDict):
    valid: bool
    errors: list[PolicyValidateErrorsItem]
    warnings: list[PolicyValidateErrorsItem]


class GetEntitiesBuiltinItem(TypedDict):
    id: str
    category: str
    sample: str
    locales: list[str]


class GetEntitiesCustomItemRestore(TypedDict):
    formatted: NotRequired[str]
    abstract: NotRequired[str]


class GetEntitiesCustomItem(TypedDict):
    id: str
    kind: Literal["regex", "fewshot", "values"]
    pattern: NotRequired[str]
    description: NotRequired[str]
    enabled: bool
    confidence: NotRequired[float]
    confidence_floor: NotRequired[float]
    value_group: NotRequired[int]
    context_words: NotRequired[list[str]]
    validator: NotRequired[str]
    id_prefix: NotRequired[str]
    restore: NotRequired[GetEntitiesCustomItemRestore]
    value_count: NotRequired[int]


class GetEntitiesResponse(TypedDict):
    builtin: list[GetEntitiesBuiltinItem]
    custom: list[GetEntitiesCustomItem]


class EntitiesRequest(TypedDict):
    id: str
    kind: NotRequired[Literal["regex", "fewshot", "values"]]
    pattern: NotRequired[str]
    description: NotRequired[str]
    enabled: NotRequired[bool]
    confidence: NotRequired[float]
    confidence_floor: NotRequired[float]
    value_group: NotRequired[int]
    context_words: NotRequired[list[str]]
    validator: NotRequired[str]
    id_prefix: NotRequired[str]
    restore: NotRequired[GetEntitiesCustomItemRestore]
    examples: NotRequired[list[str]]
    near_misses: NotRequired[list[str]]
    values: NotRequired[list[str]]


EntitiesResponse = GetEntitiesCustomItem


class GetEntitiesTemplatesTemplatesItem(TypedDict):
    id: str
    name: str
    description: str
    kind: Literal["regex", "fewshot", "values"]
    pattern: str
    example: str
    category: str


class GetEntitiesTemplatesResponse(TypedDict):
    templates: list[GetEntitiesTemplatesTemplatesItem]


class EntitiesTestRequest(TypedDict):
    pattern: str
    text: str


class EntitiesTestMatchesItem(TypedDict):
    value: str
    start: int
    end: int


class EntitiesTestResponse(TypedDict):
    matches: list[EntitiesTestMatchesItem]
    count: int


class PatchEntitiesRequest(TypedDict):
    kind: NotRequired[Literal["regex", "fewshot", "values"]]
    pattern: NotRequired[str]
    description: NotRequired[str]
    enabled: NotRequired[bool]
    confidence: NotRequired[float]
    confidence_floor: NotRequired[float]
    value_group: NotRequired[int]
    context_words: NotRequired[list[str]]
    validator: NotRequired[str]
    id_prefix: NotRequired[str]
    restore: NotRequired[GetEntitiesCustomItemRestore]
    examples: NotRequired[list[str]]
    near_misses: NotRequired[list[str]]
    values: NotRequired[list[str]]


PatchEntitiesResponse = GetEntitiesCustomItem


class TransformRequestContext(TypedDict):
    destination: NotRequired[str]
    provider: NotRequired[str]
    model: NotRequired[str]
    max_tokens: NotRequired[int]


class TransformRequest(TypedDict):
    input: NotRequired[str]
    input_json: NotRequired[Any]
    input_messages: NotRequired[list[dict[str, Any]]]
    input_type: NotRequired[Literal["text", "json", "messages", "chat", "chat_messages"]]
    policy: NotRequired[str]
    session_id: NotRequired[str]
    session_state: NotRequired[str]
    session_mode: NotRequired[Literal["both", "sealed", "stored"]]
    ttl_seconds: NotRequired[int]
    language: NotRequired[str]
    locale: NotRequired[str]
    detectors: NotRequired[list[str]]
    protection_overrides: NotRequired[dict[str, Literal["allow", "tokenize", "abstract", "hard_mask", "block"]]]
    context: NotRequired[TransformRequestContext]
    span_unit: NotRequired[Literal["codepoint", "utf16", "utf8"]]


class TransformEntityContextItem(TypedDict):
    token: str
    type: str
    gender: NotRequired[Literal["female", "male"]]
    formality: NotRequired[Literal["formal", "informal"]]
    language: NotRequired[str]
    same_as: NotRequired[str]
    belongs_to: NotRequired[str]


class TransformEntitiesItemMetadata(TypedDict):
    gender: NotRequired[Literal["female", "male"]]


class TransformEntitiesItemSpan(TypedDict):
    start: int
    end: int


class TransformEntitiesItem(TypedDict):
    token: NotRequired[str]
    type: str
    protection_level: int
    action: Literal["allow", "tokenize", "abstract", "hard_mask", "block"]
    action_applied: Literal["full", "formatted", "partial", "masked", "abstract", "none", "allow", "tokenize", "hard_mask", "block"]
    rule_matched: str
    confidence: float
    detector: str
    metadata: TransformEntitiesItemMetadata
    span: TransformEntitiesItemSpan
    path: NotRequired[str]


class TransformInputGuard(TypedDict):
    violation_types: list[Literal["prompt-injection", "system-prompt-extraction", "token-extraction"]]


class TransformStats(TypedDict):
    entities_detected: int
    entities_transformed: int
    entities_blocked: int
    detection_time_ms: float
    transform_time_ms: float


class TransformResponse(TypedDict):
    safe_text: str
    safe_json: NotRequired[Any]
    safe_messages: NotRequired[list[dict[str, Any]]]
    entity_context: list[TransformEntityContextItem]
    instructions: str
    entities: list[TransformEntitiesItem]
    input_guard: NotRequired[TransformInputGuard]
    stats: TransformStats
    session_id: str
    session_state: NotRequired[str]
    session_mode: Literal["both", "sealed", "stored"]
    expires_at: str


class RehydrateRequest(TypedDict):
    output: NotRequired[str]
    output_json: NotRequired[Any]
    session_id: NotRequired[str]
    session_state: NotRequired[str]
    policy: NotRequired[str]
    output_channel: NotRequired[str]
    restore_mode: NotRequired[Literal["full", "formatted", "partial", "masked", "abstract", "none"]]
    restore_overrides: NotRequired[dict[str, Literal["full", "formatted", "partial", "masked", "abstract", "none"]]]
    strict: NotRequired[bool]
    span_unit: NotRequired[Literal["codepoint", "utf16", "utf8"]]


class RedactRehydrateRequest(TypedDict):
    text: str
    session: str
    strict: NotRequired[bool]
    output_channel: NotRequired[str]
    restore_mode: NotRequired[Literal["full", "formatted", "partial", "masked", "abstract", "none"]]


class RehydrateGuardTriggersItem(TypedDict):
    type: str
    action: Literal["warn", "mask"]
    span: TransformEntitiesItemSpan
    path: NotRequired[str]


class RehydrateGuard(TypedDict):
    triggers: list[RehydrateGuardTriggersItem]


class RehydrateStats(TypedDict):
    rehydrate_time_ms: float


class RehydrateResponse(TypedDict):
    restored_text: str
    restored_json: NotRequired[Any]
    tokens_resolved: int
    tokens_unresolved: list[str]
    tokens_repaired: int
    tokens_revoked: int
    guard: RehydrateGuard
    stats: RehydrateStats


class RedactRehydrateResponse(TypedDict):
    text: str
    replaced: int
    unknown: list[str]
    latency_ms: int


class DetectRequest(TypedDict):
    input: str
    entity_types: NotRequired[list[str]]
    threshold: NotRequired[float]
    language: NotRequired[str]
    locale: NotRequired[str]
    detectors: NotRequired[list[str]]
    policy: NotRequired[str]
    span_unit: NotRequired[Literal["codepoint", "utf16", "utf8"]]


class DetectEntitiesItem(TypedDict):
    type: str
    value: str
    span: TransformEntitiesItemSpan
    confidence: float
    detector: str


class DetectStats(TypedDict):
    detection_time_ms: float
    detectors_used: list[str]


class DetectResponse(TypedDict):
    entities: list[DetectEntitiesItem]
    stats: DetectStats


class EvaluatePolicyRequestEntitiesItem(TypedDict):
    type: str
    value: NotRequired[str]
    span: NotRequired[TransformEntitiesItemSpan]
    confidence: NotRequired[float]
    detector: NotRequired[str]


class EvaluatePolicyRequest(TypedDict):
    policy: NotRequired[str]
    entities: NotRequired[list[EvaluatePolicyRequestEntitiesItem]]
    input: NotRequired[str]
    language: NotRequired[str]
    locale: NotRequired[str]
    detectors: NotRequired[list[str]]
    context: NotRequired[TransformRequestContext]
    output_channel: NotRequired[str]
    span_unit: NotRequired[Literal["codepoint", "utf16", "utf8"]]


class EvaluatePolicyDecisionsItem(TypedDict):
    entity_type: str
    action: Literal["allow", "tokenize", "abstract", "hard_mask", "block"]
    protection_level: int
    rule_matched: str
    restore_mode: Literal["full", "formatted", "partial", "masked", "abstract", "none"]
    reason: str
    span: NotRequired[TransformEntitiesItemSpan]


class EvaluatePolicyResponse(TypedDict):
    decisions: list[EvaluatePolicyDecisionsItem]
    policy_version: str


class GuardRequest(TypedDict):
    input: str


class GuardResponse(TypedDict):
    classification: Literal["pass", "block"]
    violation_types: list[Literal["prompt-injection", "system-prompt-extraction", "token-extraction"]]


class BatchTransformRequest(TypedDict):
    items: list[Any]
    shared_session: NotRequired[bool]
    input: NotRequired[str]
    input_json: NotRequired[Any]
    input_messages: NotRequired[list[dict[str, Any]]]
    input_type: NotRequired[Literal["text", "json", "messages", "chat", "chat_messages"]]
    policy: NotRequired[str]
    session_id: NotRequired[str]
    session_state: NotRequired[str]
    session_mode: NotRequired[Literal["both", "sealed", "stored"]]
    ttl_seconds: NotRequired[int]
    language: NotRequired[str]
    locale: NotRequired[str]
    detectors: NotRequired[list[str]]
    protection_overrides: NotRequired[dict[str, Literal["allow", "tokenize", "abstract", "hard_mask", "block"]]]
    context: NotRequired[TransformRequestContext]
    span_unit: NotRequired[Literal["codepoint", "utf16", "utf8"]]


class BatchTransformResultsItem(TypedDict):
    index: int
    safe_text: str
    safe_json: NotRequired[Any]
    safe_messages: NotRequired[list[dict[str, Any]]]
    entity_context: list[TransformEntityContextItem]
    instructions: str
    entities: list[TransformEntitiesItem]
    input_guard: NotRequired[TransformInputGuard]
    stats: TransformStats
    session_id: NotRequired[str]
    session_state: NotRequired[str]
    session_mode: NotRequired[Literal["both", "sealed", "stored"]]
    expires_at: NotRequired[str]


class BatchTransformResultsItem2(TypedDict):
    index: int
    error: str
    code: Literal["GUARDAI_INVALID_INPUT", "GUARDAI_BAD_REQUEST", "GUARDAI_AUTH_FAILED", "GUARDAI_POLICY_DENIED", "GUARDAI_NOT_FOUND", "GUARDAI_IDEMPOTENCY_CONFLICT", "GUARDAI_SESSION_EXPIRED", "GUARDAI_PAYLOAD_TOO_LARGE", "GUARDAI_UNSUPPORTED_MEDIA", "GUARDAI_OUTPUT_BLOCKED", "GUARDAI_TOKEN_REPAIR_FAILED", "GUARDAI_RATE_LIMITED", "GUARDAI_DETECTION_FAILED", "GUARDAI_INTERNAL_ERROR", "GUARDAI_UPSTREAM_FAILED", "GUARDAI_UNAVAILABLE"]


class BatchTransformResponse(TypedDict):
    results: list[BatchTransformResultsItem | BatchTransformResultsItem2]
    session_id: NotRequired[str]
    session_state: NotRequired[str]
    session_mode: NotRequired[Literal["both", "sealed", "stored"]]
    expires_at: NotRequired[str]


class BatchDetectRequest(TypedDict):
    items: list[Any]
    input: NotRequired[str]
    entity_types: NotRequired[list[str]]
    threshold: NotRequired[float]
    language: NotRequired[str]
    locale: NotRequired[str]
    detectors: NotRequired[list[str]]
    policy: NotRequired[str]
    span_unit: NotRequired[Literal["codepoint", "utf16", "utf8"]]


class BatchDetectResultsItem(TypedDict):
    index: int
    entities: list[DetectEntitiesItem]
    stats: DetectStats


class BatchDetectResponse(TypedDict):
    results: list[BatchDetectResultsItem | BatchTransformResultsItem2]


class TransformFileFields(TypedDict):
    policy: NotRequired[str]
    session_id: NotRequired[str]
    session_state: NotRequired[str]
    session_mode: NotRequired[Literal["both", "sealed", "stored"]]
    ttl_seconds: NotRequired[int]
    language: NotRequired[str]
    locale: NotRequired[str]
    detectors: NotRequired[list[str]]
    protection_overrides: NotRequired[dict[str, Literal["allow", "tokenize", "abstract", "hard_mask", "block"]]]
    context: NotRequired[TransformRequestContext]
    span_unit: NotRequired[Literal["codepoint", "utf16", "utf8"]]
    include_text: NotRequired[bool]


class TransformFileEntitiesItemBoxesItem(TypedDict):
    x: float
    y: float
    width: float
    height: float
    page: NotRequired[int]


class TransformFileEntitiesItem(TypedDict):
    token: NotRequired[str]
    type: str
    protection_level: int
    action: Literal["allow", "tokenize", "abstract", "hard_mask", "block"]
    action_applied: Literal["full", "formatted", "partial", "masked", "abstract", "none", "allow", "tokenize", "hard_mask", "block"]
    rule_matched: str
    confidence: float
    detector: str
    metadata: TransformEntitiesItemMetadata
    span: TransformEntitiesItemSpan
    path: NotRequired[str]
    boxes: NotRequired[list[TransformFileEntitiesItemBoxesItem]]


class TransformFileFile(TypedDict):
    name: str
    media_type: str
    base64: str


class TransformFileRemovedItem(TypedDict):
    part: str
    reason: str


class TransformFileResponse(TypedDict):
    safe_text: str
    safe_json: NotRequired[Any]
    safe_messages: NotRequired[list[dict[str, Any]]]
    entity_context: list[TransformEntityContextItem]
    instructions: str
    entities: list[TransformFileEntitiesItem]
    input_guard: NotRequired[TransformInputGuard]
    stats: TransformStats
    session_id: str
    session_state: NotRequired[str]
    session_mode: Literal["both", "sealed", "stored"]
    expires_at: str
    file: TransformFileFile
    removed: list[TransformFileRemovedItem]
    original_text: NotRequired[str]


class RehydrateFileFields(TypedDict):
    session_id: NotRequired[str]
    session_state: NotRequired[str]
    policy: NotRequired[str]
    output_channel: NotRequired[str]
    restore_mode: NotRequired[Literal["full", "formatted", "partial", "masked", "abstract", "none"]]
    restore_overrides: NotRequired[dict[str, Literal["full", "formatted", "partial", "masked", "abstract", "none"]]]
    strict: NotRequired[bool]
    span_unit: NotRequired[Literal["codepoint", "utf16", "utf8"]]


class RehydrateFileResponse(TypedDict):
    restored_text: str
    restored_json: NotRequired[Any]
    tokens_resolved: int
    tokens_unresolved: list[str]
    tokens_repaired: int
    tokens_revoked: int
    guard: RehydrateGuard
    stats: RehydrateStats
    file: TransformFileFile
    removed: list[TransformFileRemovedItem]


class TransformImageFields(TypedDict):
    policy: NotRequired[str]
    session_id: NotRequired[str]
    session_state: NotRequired[str]
    session_mode: NotRequired[Literal["both", "sealed", "stored"]]
    ttl_seconds: NotRequired[int]
    language: NotRequired[str]
    locale: NotRequired[str]
    detectors: NotRequired[list[str]]
    protection_overrides: NotRequired[dict[str, Literal["allow", "tokenize", "abstract", "hard_mask", "block"]]]
    context: NotRequired[TransformRequestContext]
    span_unit: NotRequired[Literal["codepoint", "utf16", "utf8"]]


class TransformImageResponse(TypedDict):
    safe_text: str
    safe_json: NotRequired[Any]
    safe_messages: NotRequired[list[dict[str, Any]]]
    entity_context: list[TransformEntityContextItem]
    instructions: str
    entities: list[TransformFileEntitiesItem]
    input_guard: NotRequired[TransformInputGuard]
    stats: TransformStats
    session_id: str
    session_state: NotRequired[str]
    session_mode: Literal["both", "sealed", "stored"]
    expires_at: str


RedactImageFields = TransformImageFields


class GetHealthComponentsValue(TypedDict):
    status: Literal["healthy", "degraded", "unhealthy"]


class GetHealthResponse(TypedDict):
    status: Literal["healthy", "degraded", "unhealthy"]
    version: str
    uptime_seconds: int
    components: dict[str, GetHealthComponentsValue]


class GetCapabilitiesEntityTypesItem(TypedDict):
    name: str
    protection_level: int
    id_prefix: str
    category: Literal["identity", "contact", "geographic", "government_id", "financial", "health", "temporal", "network", "secret", "custom"]


class GetCapabilitiesLanguagesItem(TypedDict):
    code: str
    name: str
    detection_support: Literal["full", "patterns"]


class GetCapabilitiesDetectorsItem(TypedDict):
    name: str
    type: str
    entity_types: list[str]


class GetCapabilitiesResponse(TypedDict):
    entity_types: list[GetCapabilitiesEntityTypesItem]
    languages: list[GetCapabilitiesLanguagesItem]
    detectors: list[GetCapabilitiesDetectorsItem]
    ner_active: bool


class GetDiagnosticsPoliciesItem(TypedDict):
    name: str
    version: str
    hash: str
    tenant_id: NotRequired[str]


class GetDiagnosticsLastReloadError(TypedDict):
    at: str
    errors: list[str]


class GetDiagnosticsStoreInMemory(TypedDict):
    sessions: int
    bytes: int


class GetDiagnosticsStore(TypedDict):
    sessions: str
    database: str
    in_memory: GetDiagnosticsStoreInMemory


class GetDiagnosticsResponse(TypedDict):
    version: str
    node_version: str
    uptime_seconds: int
    workers: int
    detector_mode: Literal["builtin", "builtin+onnx"]
    detectors: list[str]
    policies: list[GetDiagnosticsPoliciesItem]
    last_reload_error: GetDiagnosticsLastReloadError | None
    store: GetDiagnosticsStore
    limits: dict[str, int]
    settings: dict[str, Any]


class RevokeRequest(TypedDict):
    entity_type: NotRequired[str]
    value: NotRequired[str]
    token: NotRequired[str]
    session_id: NotRequired[str]
    session_state: NotRequired[str]
    cascade: NotRequired[bool]


class RevokeResponse(TypedDict):
    revoked: int


class RevokeBulkRequest(TypedDict):
    entities: list[RevokeRequest]
    session_id: NotRequired[str]
    session_state: NotRequired[str]
    cascade: NotRequired[bool]


RevokeBulkResponse = RevokeResponse


class GetRevocationsCountResponse(TypedDict):
    count: int


class GetRevocationsExportRevocationsItem(TypedDict):
    hash: str
    cascade: bool
    counted: bool


class GetRevocationsExportResponse(TypedDict):
    version: int
    tenant: str
    key_id: str
    revocations: list[GetRevocationsExportRevocationsItem]
    next_cursor: NotRequired[str]


RevocationsImportRequest = GetRevocationsExportResponse


RevocationsImportResponse = RevokeResponse


class TransformStreamRequest(TypedDict):
    chunks: NotRequired[list[str]]
    input: NotRequired[str]
    input_json: NotRequired[Any]
    input_messages: NotRequired[list[dict[str, Any]]]
    input_type: NotRequired[Literal["text", "json", "messages", "chat", "chat_messages"]]
    policy: NotRequired[str]
    session_id: NotRequired[str]
    session_state: NotRequired[str]
    session_mode: NotRequired[Literal["both", "sealed", "stored"]]
    ttl_seconds: NotRequired[int]
    language: NotRequired[str]
    locale: NotRequired[str]
    detectors: NotRequired[list[str]]
    protection_overrides: NotRequired[dict[str, Literal["allow", "tokenize", "abstract", "hard_mask", "block"]]]
    context: NotRequired[TransformRequestContext]
    span_unit: NotRequired[Literal["codepoint", "utf16", "utf8"]]


TransformOptions = TransformImageFields


class RehydrateStreamRequest(TypedDict):
    chunks: NotRequired[list[str]]
    output: NotRequired[str]
    output_json: NotRequired[Any]
    session_id: NotRequired[str]
    session_state: NotRequired[str]
    policy: NotRequired[str]
    output_channel: NotRequired[str]
    restore_mode: NotRequired[Literal["full", "formatted", "partial", "masked", "abstract", "none"]]
    restore_overrides: NotRequired[dict[str, Literal["full", "formatted", "partial", "masked", "abstract", "none"]]]
    strict: NotRequired[bool]
    span_unit: NotRequired[Literal["codepoint", "utf16", "utf8"]]


RehydrateOptions = RehydrateFileFields


class RedactRequest(TypedDict):
    text: str | list[str]
    locale: NotRequired[str]
    policy: NotRequired[str | dict[str, Any]]
    session: NotRequired[str]
    entities: NotRequired[list[str]]
    placeholder: NotRequired[str]


class RedactEntitiesItem(TypedDict):
    token: str
    type: str
    span: list[int]
    confidence: float
    index: NotRequired[int]


class RedactResponse(TypedDict):
    redacted: str | list[str]
    text: str | list[str]
    session: str
    rehydration_key: NotRequired[str]
    entities: list[RedactEntitiesItem]
    latency_ms: int
    expires_at: NotRequired[str]


class RedactStreamRequest(TypedDict):
    chunks: list[str]
    locale: NotRequired[str]
    policy: NotRequired[str | dict[str, Any]]
    session: NotRequired[str]
    entities: NotRequired[list[str]]
    placeholder: NotRequired[str]


class RedactOptions(TypedDict):
    locale: NotRequired[str]
    policy: NotRequired[str | dict[str, Any]]
    session: NotRequired[str]
    entities: NotRequired[list[str]]
    placeholder: NotRequired[str]


class GetSessionsResponse(TypedDict):
    id: str
    locale: str
    policy: str
    chars_processed: int
    entities_detected: int
    created_at: str
    expires_at: str
    expired: bool


class RagIngestRequest(TypedDict):
    text: str
    collection: NotRequired[str]
    document_id: NotRequired[str]
    metadata: NotRequired[dict[str, Any]]
    policy: NotRequired[str]
    language: NotRequired[str]
    locale: NotRequired[str]
    detectors: NotRequired[list[str]]


class RagIngestFields(TypedDict):
    collection: NotRequired[str]
    document_id: NotRequired[str]
    metadata: NotRequired[dict[str, Any]]
    policy: NotRequired[str]
    language: NotRequired[str]
    locale: NotRequired[str]
    detectors: NotRequired[list[str]]


class RagIngestChunksItem(TypedDict):
    chunk_id: str
    safe_text: str


class RagIngestResponse(TypedDict):
    collection: str
    document_id: str
    chunks: list[RagIngestChunksItem]
    removed: NotRequired[list[TransformFileRemovedItem]]


class RagQueryRequest(TypedDict):
    query: str
    collection: NotRequired[str]
    top_k: NotRequired[int]
    filter: NotRequired[dict[str, Any]]
    session_mode: NotRequired[Literal["both", "sealed", "stored"]]
    ttl_seconds: NotRequired[int]
    language: NotRequired[str]


class RagQueryChunksItem(TypedDict):
    document_id: str
    chunk_id: str
    safe_text: str
    score: float
    metadata: dict[str, Any]


class RagQueryResponse(TypedDict):
    safe_query: str
    chunks: list[RagQueryChunksItem]
    session_id: str
    session_state: NotRequired[str]
    session_mode: Literal["both", "sealed", "stored"]
    expires_at: str


class RagContextRequest(TypedDict):
    query: NotRequired[str]
    chunk_ids: NotRequired[list[str]]
    max_tokens: NotRequired[int]
    collection: NotRequired[str]
    top_k: NotRequired[int]
    filter: NotRequired[dict[str, Any]]
    session_mode: NotRequired[Literal["both", "sealed", "stored"]]
    ttl_seconds: NotRequired[int]
    language: NotRequired[str]


class RagContextResponse(TypedDict):
    safe_query: str
    chunks: list[RagQueryChunksItem]
    session_id: str
    session_state: NotRequired[str]
    session_mode: Literal["both", "sealed", "stored"]
    expires_at: str
    context: str
    entity_context: list[TransformEntityContextItem]
    instructions: str


class RagAnswerRequest(TypedDict):
    query: NotRequired[str]
    chunk_ids: NotRequired[list[str]]
    max_tokens: NotRequired[int]
    collection: NotRequired[str]
    top_k: NotRequired[int]
    filter: NotRequired[dict[str, Any]]
    session_mode: NotRequired[Literal["both", "sealed", "stored"]]
    ttl_seconds: NotRequired[int]
    language: NotRequired[str]
    session_id: NotRequired[str]
    session_state: NotRequired[str]
    policy: NotRequired[str]
    output_channel: NotRequired[str]
    restore_mode: NotRequired[Literal["full", "formatted", "partial", "masked", "abstract", "none"]]
    restore_overrides: NotRequired[dict[str, Literal["full", "formatted", "partial", "masked", "abstract", "none"]]]
    strict: NotRequired[bool]
    span_unit: NotRequired[Literal["codepoint", "utf16", "utf8"]]
    output: NotRequired[str]


class RagAnswerCitationsItem(TypedDict):
    document_id: str
    chunk_id: str


class RagAnswerResponse(TypedDict):
    answer: str
    citations: list[RagAnswerCitationsItem]
    tokens_unresolved: list[str]
    guard: RehydrateGuard


class RagDeleteRequest(TypedDict):
    collection: NotRequired[str]
    document_id: NotRequired[str]
    document_ids: NotRequired[list[str]]
    all: NotRequired[bool]


class RagDeleteResponse(TypedDict):
    deleted: int


class RagEraseRequest(TypedDict):
    entity_type: str
    value: str
    dry_run: NotRequired[bool]
    cascade: NotRequired[bool]


class RagEraseCollectionsItem(TypedDict):
    collection: str
    document_ids: list[str]


class RagEraseResponse(TypedDict):
    dry_run: bool
    values: int
    collections: list[RagEraseCollectionsItem]


class GetRagCollectionsCollectionsItem(TypedDict):
    name: str
    policy: str
    documents: int
    chunks: int
    values: int


class GetRagCollectionsResponse(TypedDict):
    collections: list[GetRagCollectionsCollectionsItem]


class GetPoliciesPoliciesItem(TypedDict):
    name: str
    version: str
    description: NotRequired[str]
    channels: list[str]


class GetPoliciesResponse(TypedDict):
    default: str
    policies: list[GetPoliciesPoliciesItem]


class DraftTransformRequest(TypedDict):
    draft: str
    language: NotRequired[str]
    locale: NotRequired[str]
    detectors: NotRequired[list[str]]
    context: NotRequired[TransformRequestContext]
    span_unit: NotRequired[Literal["codepoint", "utf16", "utf8"]]
    input: str


class DraftTransformFields(TypedDict):
    draft: str
    language: NotRequired[str]
    locale: NotRequired[str]
    detectors: NotRequired[list[str]]
    context: NotRequired[TransformRequestContext]
    span_unit: NotRequired[Literal["codepoint", "utf16", "utf8"]]
    include_text: NotRequired[bool]


class DraftTransformErrorsItem(TypedDict):
    line: int
    column: int
    message: str


class DraftTransformResponse(TypedDict):
    valid: bool
    errors: list[DraftTransformErrorsItem]
    warnings: list[DraftTransformErrorsItem]
    channels: NotRequired[list[str]]
    result: NotRequired[TransformResponse | TransformFileResponse]


class DraftRehydrateRequest(TypedDict):
    draft: str
    output: str
    session_state: str
    output_channel: NotRequired[str]
    span_unit: NotRequired[Literal["codepoint", "utf16", "utf8"]]


class DraftRehydrateResponse(TypedDict):
    valid: bool
    errors: list[DraftTransformErrorsItem]
    warnings: list[DraftTransformErrorsItem]
    result: NotRequired[RehydrateResponse]
