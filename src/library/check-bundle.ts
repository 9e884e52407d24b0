// Loaded first. In a bundle of the ES module format, Node's own modules would fail next, with no word of the cause.
if (typeof __dirname !== 'string') {
  throw new Error(
    'Coatcheck is CommonJS, and cannot run inside an ES module bundle. Bundle with --format=cjs, ' +
      'or leave it out of the bundle with --external:coatcheck --external:coatcheck-core.',
  );
}
