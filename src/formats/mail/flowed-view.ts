import type { View } from '../shared/views/view';

const quoteDepth = (text: string, lineStart: number): number => {
  let end = lineStart;
  while (text[end] === '>') end++;
  return end - lineStart;
};

/** RFC 3676: a line that ends in a space goes on in the next, if that is quoted as deeply. */
export function flowedView(body: View, deletesSpace: boolean): View {
  return body.decode(/ \r?\n(>*) ?(?=[^\r\n])/g, ({ 1: quotes, index, input }) => {
    const lineStart = input.lastIndexOf('\n', index) + 1;
    const isSignatureLine = index - lineStart === 2 && input.startsWith('--', lineStart);
    if (isSignatureLine || quoteDepth(input, lineStart) !== quotes!.length) return undefined;
    return deletesSpace ? '' : ' ';
  });
}
