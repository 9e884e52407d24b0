/** Stops the start. Its message names the setting, and never quotes a value. */
export class SettingsError extends Error {
  override readonly name = 'SettingsError';
}
