/** The same bytes in every request, so that prompt caches hold. It has no example, which could be a real token. */
export const INSTRUCTION =
  'Placeholders in double curly braces stand for real names and values. ' +
  'Use them as you would the real ones. Copy each exactly, with its braces, and never make one up.';
