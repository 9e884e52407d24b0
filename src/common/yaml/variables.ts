const REFERENCE = /\$\{(\w+)(?::-([^}]{0,8192}))?\}/g;

/** Expands `${VAR}` and `${VAR:-fallback}`. `onUnset` hears of each variable that has neither a value nor a fallback. */
export const expandText = (
  text: string,
  env: Readonly<Record<string, string | undefined>>,
  onUnset?: (variable: string) => void,
): string =>
  text.replace(REFERENCE, (_, variable: string, fallback?: string) => {
    const value = env[variable] || fallback;
    if (value === undefined) onUnset?.(variable);
    return value ?? '';
  });
