/** An organisation's own identifier: groups of letters and digits with at least `fewestDigits` digits, and no date. */
export const reference = (fewestDigits: number): RegExp =>
  new RegExp(
    String.raw`(?!\d{4}-\d\d-\d\d\b|\d\d?[/.-]\d\d?[/.-]\d{4}\b|\d{1,9}[.,]\d\d?\b)(?=(?:[A-Za-z_/-]{0,12}\d){${fewestDigits}})` +
      String.raw`[A-Za-z\d]{1,32}(?:[_/-](?=[A-Z\d]|[a-z]{1,12}\d)[A-Za-z\d]{1,32}){0,5}`,
  );

/** The same, or a number in groups with spaces or dots between them. */
export const groupedReference = (fewestDigits: number): RegExp =>
  new RegExp(
    String.raw`(?:[A-Z]{1,4} )?\d{2,6}(?:[ .]\d{3,8}){1,4}(?: \d\d)?(?![/.-]?\d)|[A-Z]{2,4} \d{5,12}|${reference(fewestDigits).source}`,
  );

/** Whether the whole value under a telling key can be an identifier: it has a digit and no running words. */
export const isReference = (value: string): boolean =>
  value.length >= 3 && /\d/.test(value) && !/[a-z]{3} | [a-z]{3}/.test(value);
