/** The prefix of every other namespace that Office defines. */
const OFFICE = 'office';
/** The prefix of a namespace that Office does not define, and of none. */
export const FOREIGN = 'foreign';

// Each in its transitional and its strict form.
const PREFIXES: readonly (readonly [RegExp, string])[] = [
  [/\/wordprocessingml\/(?:2006\/)?main$/, 'w'],
  [/\/spreadsheetml\/(?:2006\/)?main$/, 'x'],
  [/\/presentationml\/(?:2006\/)?main$/, 'p'],
  [/\/drawingml\/(?:2006\/)?main$/, 'a'],
  [/\/drawingml\/(?:2006\/)?chart$/, 'c'],
  [/\/drawingml\/(?:2006\/)?diagram$/, 'dgm'],
  [/\/officeDocument\/(?:2006\/)?math$/, 'm'],
  [/\/officeDocument\/(?:2006\/)?relationships$/, 'r'],
  [/\/officeDocument\/(?:2006\/)?docPropsVTypes$/, 'vt'],
  [/\/markup-compatibility\/2006$/, 'mc'],
  [/^http:\/\/www\.w3\.org\/2000\/xmlns\/$/, 'xmlns'],
  [/^http:\/\/www\.w3\.org\/2001\/XMLSchema$/, 'xsd'],
  // What people fill in: SharePoint's columns, a cover page and the sources of a bibliography.
  [/\/office\/2006\/(?:metadata\/properties|coverPageProps)$|\/bibliography$/, FOREIGN],
  [
    /^(?:http:\/\/(?:schemas\.(?:openxmlformats\.org|microsoft\.com)|purl\.(?:oclc\.)?org)\/|urn:schemas-microsoft-com:)/,
    OFFICE,
  ],
  [/^http:\/\/(?:www\.w3\.org\/(?:XML\/1998|2001)|schemas\.libreoffice\.org)\//, OFFICE],
];

/** The prefix by which this code knows a namespace, whichever one a file binds it to. */
export const prefixOf = (uri: string): string => PREFIXES.find(([pattern]) => pattern.test(uri))?.[1] ?? FOREIGN;
