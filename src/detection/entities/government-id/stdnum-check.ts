import type { Validator } from '../rules/rule';

interface StdnumModule {
  validate(value: string): { isValid: boolean };
}

/** A validator of the `stdnum` package, such as `nl/bsn`. Each loads on first use: all together take too long. */
export function stdnumCheck(path: string): Validator {
  let loaded: StdnumModule | undefined;
  return (value) => {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- a scan is synchronous
    loaded ??= require(`stdnum/lib/cjs/${path}`) as StdnumModule;
    return loaded.validate(value.replace(/[\s./-]/g, '').toUpperCase()).isValid;
  };
}
