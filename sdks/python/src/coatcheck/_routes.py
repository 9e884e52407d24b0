"""One method for each route, shared by both clients. Requests and replies have the fields of the HTTP API."""

from typing import Any, Unpack
from urllib.parse import quote

import httpx

from . import types as t
from ._calls import Call, endpoint
from ._files import FileInput, read_file
from ._replies import parse_object, read_error, read_events, read_json


def _item(collection: str, id: str) -> str:
    return f"/v1/{collection}/{quote(id, safe='')}"


def _read_health(response: httpx.Response) -> Any:
    if not response.is_success and "components" not in (parse_object(response.content) or {}):
        raise read_error(response.content, response)
    return read_json(response)


class Routes:
    @endpoint
    def transform(self, **request: Unpack[t.TransformRequest]) -> Call[t.TransformResponse]:
        return Call("/v1/transform", request)

    @endpoint
    def rehydrate(self, **request: Unpack[t.RehydrateRequest]) -> Call[t.RehydrateResponse]:
        return Call("/v1/rehydrate", request)

    @endpoint
    def detect(self, **request: Unpack[t.DetectRequest]) -> Call[t.DetectResponse]:
        return Call("/v1/detect", request)

    @endpoint
    def guard(self, **request: Unpack[t.GuardRequest]) -> Call[t.GuardResponse]:
        return Call("/v1/guard", request)

    @endpoint
    def batch_transform(self, **request: Unpack[t.BatchTransformRequest]) -> Call[t.BatchTransformResponse]:
        return Call("/v1/batch/transform", request)

    @endpoint
    def batch_detect(self, **request: Unpack[t.BatchDetectRequest]) -> Call[t.BatchDetectResponse]:
        return Call("/v1/batch/detect", request)

    @endpoint
    def transform_file(self, file: FileInput, **fields: Unpack[t.TransformFileFields]) -> Call[t.TransformFileResponse]:
        return Call("/v1/transform/file", fields, file=read_file(file))

    @endpoint
    def rehydrate_file(self, file: FileInput, **fields: Unpack[t.RehydrateFileFields]) -> Call[t.RehydrateFileResponse]:
        return Call("/v1/rehydrate/file", fields, file=read_file(file))

    @endpoint
    def transform_image(
        self, file: FileInput, **fields: Unpack[t.TransformImageFields]
    ) -> Call[t.TransformImageResponse]:
        return Call("/v1/transform/image", fields, file=read_file(file))

    @endpoint
    def redact_image(self, file: FileInput, **fields: Unpack[t.RedactImageFields]) -> Call[bytes]:
        return Call("/v1/redact/image", fields, file=read_file(file), read=lambda reply: reply.content)

    @endpoint
    def rag_ingest(self, **request: Unpack[t.RagIngestRequest]) -> Call[t.RagIngestResponse]:
        return Call("/v1/rag/ingest", request)

    @endpoint
    def rag_ingest_file(self, file: FileInput, **fields: Unpack[t.RagIngestFields]) -> Call[t.RagIngestResponse]:
        return Call("/v1/rag/ingest", fields, file=read_file(file))

    @endpoint
    def rag_query(self, **request: Unpack[t.RagQueryRequest]) -> Call[t.RagQueryResponse]:
        return Call("/v1/rag/query", request)

    @endpoint
    def rag_context(self, **request: Unpack[t.RagContextRequest]) -> Call[t.RagContextResponse]:
        return Call("/v1/rag/context", request)

    @endpoint
    def rag_answer(self, **request: Unpack[t.RagAnswerRequest]) -> Call[t.RagAnswerResponse]:
        # The server never replays an answer, so a retry would ask the model again.
        return Call("/v1/rag/answer", request, once=request.get("output") is None)

    @endpoint
    def rag_delete(self, **request: Unpack[t.RagDeleteRequest]) -> Call[t.RagDeleteResponse]:
        return Call("/v1/rag/delete", request)

    @endpoint
    def rag_erase(self, **request: Unpack[t.RagEraseRequest]) -> Call[t.RagEraseResponse]:
        return Call("/v1/rag/erase", request)

    @endpoint
    def rag_collections(self) -> Call[t.GetRagCollectionsResponse]:
        return Call("/v1/rag/collections", method="GET")

    @endpoint
    def list_entities(self) -> Call[t.GetEntitiesResponse]:
        return Call("/v1/entities", method="GET")

    @endpoint
    def entity_templates(self) -> Call[t.GetEntitiesTemplatesResponse]:
        return Call("/v1/entities/templates", method="GET")

    @endpoint
    def create_entity(self, **request: Unpack[t.EntitiesRequest]) -> Call[t.EntitiesResponse]:
        return Call("/v1/entities", request)

    @endpoint
    def test_entity(self, **request: Unpack[t.EntitiesTestRequest]) -> Call[t.EntitiesTestResponse]:
        return Call("/v1/entities/test", request)

    @endpoint
    def update_entity(self, id: str, **request: Unpack[t.PatchEntitiesRequest]) -> Call[t.PatchEntitiesResponse]:
        return Call(_item("entities", id), request, method="PATCH", once=True)

    @endpoint
    def delete_entity(self, id: str) -> Call[None]:
        return Call(_item("entities", id), method="DELETE", read=lambda _: None, once=True)

    @endpoint
    def revoke(self, **request: Unpack[t.RevokeRequest]) -> Call[t.RevokeResponse]:
        return Call("/v1/revoke", request)

    @endpoint
    def revoke_bulk(self, **request: Unpack[t.RevokeBulkRequest]) -> Call[t.RevokeBulkResponse]:
        return Call("/v1/revoke/bulk", request)

    @endpoint
    def count_revocations(self) -> Call[t.GetRevocationsCountResponse]:
        return Call("/v1/revocations/count", method="GET")

    @endpoint
    def export_revocations(
        self, *, cursor: str | None = None, limit: int | None = None
    ) -> Call[t.GetRevocationsExportResponse]:
        return Call("/v1/admin/revocations/export", {"cursor": cursor, "limit": limit}, method="GET")

    @endpoint
    def import_revocations(self, **request: Unpack[t.RevocationsImportRequest]) -> Call[t.RevocationsImportResponse]:
        return Call("/v1/admin/revocations/import", request)

    @endpoint
    def redact(self, **request: Unpack[t.RedactRequest]) -> Call[t.RedactResponse]:
        return Call("/v1/redact", request)

    @endpoint
    def unredact(self, **request: Unpack[t.RedactRehydrateRequest]) -> Call[t.RedactRehydrateResponse]:
        """Rehydrate, in the redact dialect."""
        return Call("/v1/rehydrate", request)

    @endpoint
    def redact_stream(self, **request: Unpack[t.RedactStreamRequest]) -> Call[list[tuple[str, dict[str, Any]]]]:
        """The name and data of each event. The server sends them all at once."""
        return Call("/v1/redact/stream", request, read=read_events, once=True)

    @endpoint
    def get_session(self, id: str) -> Call[t.GetSessionsResponse]:
        return Call(_item("sessions", id), method="GET")

    @endpoint
    def delete_session(self, id: str) -> Call[None]:
        return Call(_item("sessions", id), method="DELETE", read=lambda _: None, once=True)

    @endpoint
    def list_policies(self) -> Call[t.GetPoliciesResponse]:
        return Call("/v1/policies", method="GET")

    @endpoint
    def evaluate_policy(self, **request: Unpack[t.EvaluatePolicyRequest]) -> Call[t.EvaluatePolicyResponse]:
        return Call("/v1/evaluate-policy", request)

    @endpoint
    def validate_policy(self, **request: Unpack[t.PolicyValidateRequest]) -> Call[t.PolicyValidateResponse]:
        return Call("/v1/admin/policy/validate", request)

    @endpoint
    def draft_transform(self, **request: Unpack[t.DraftTransformRequest]) -> Call[t.DraftTransformResponse]:
        return Call("/v1/draft/transform", request)

    @endpoint
    def draft_transform_file(
        self, file: FileInput, **fields: Unpack[t.DraftTransformFields]
    ) -> Call[t.DraftTransformResponse]:
        return Call("/v1/draft/transform", fields, file=read_file(file))

    @endpoint
    def draft_rehydrate(self, **request: Unpack[t.DraftRehydrateRequest]) -> Call[t.DraftRehydrateResponse]:
        return Call("/v1/draft/rehydrate", request)

    @endpoint
    def health(self) -> Call[t.GetHealthResponse]:
        """Also gives the report of an unhealthy server."""
        return Call("/v1/health", method="GET", read=_read_health, accepts=503)

    @endpoint
    def capabilities(self) -> Call[t.GetCapabilitiesResponse]:
        return Call("/v1/capabilities", method="GET")

    @endpoint
    def diagnostics(self) -> Call[t.GetDiagnosticsResponse]:
        return Call("/v1/diagnostics", method="GET")

    @endpoint
    def metrics(self) -> Call[str]:
        return Call("/metrics", method="GET", read=lambda reply: reply.text)

    @endpoint
    def openapi(self) -> Call[dict[str, Any]]:
        return Call("/openapi.json", method="GET")
