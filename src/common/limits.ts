const MB = 1024 * 1024;

/** Named as in the settings file, so that an error can say which setting to raise. */
export const DEFAULT_LIMITS = {
  text_bytes: 5 * MB,
  body_bytes: 10 * MB,
  inline_body_bytes: MB / 2,
  json_depth: 64,
  json_values: 1_000_000,
  batch_items: 100,
  bulk_revocations: 1000,
  session_values: 500_000,
  session_state_bytes: 4 * MB,
  session_store_bytes: 32 * MB,
  detection_ms: 30_000,
  database_ms: 3000,
  request_ms: 60_000,
  upstream_ms: 600_000,
  upstream_reply_bytes: 100 * MB,
  upstream_event_bytes: 10 * MB,
  proxy_cache_bytes: 32 * MB,
  custom_entities: 200,
  custom_entities_bytes: 8 * MB,
  upload_bytes: 50 * MB,
  unpacked_bytes: 200 * MB,
  archive_entries: 10_000,
  file_depth: 5,
  file_text_bytes: 50 * MB,
  image_pixels: 50_000_000,
  pages: 500,
  file_ms: 300_000,
};

export type Limits = Readonly<typeof DEFAULT_LIMITS>;
