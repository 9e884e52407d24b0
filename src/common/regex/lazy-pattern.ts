/**
 * A pattern that is compiled on first use, so that the catalogue loads quickly.
 * Defer patterns in no other way: the ReDoS check finds them through this function.
 */
export function lazyPattern(source: string, flags = ''): () => RegExp {
  let pattern: RegExp | undefined;
  return () => (pattern ??= new RegExp(source, flags));
}
