const DIGITS = '0123456789';
const UPPER = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';
const LOWER = UPPER.toLowerCase();

/** Id formats, each a function that gives a fresh id. The same seed gives the same ids. */
export function idFormats(seed: number) {
  const random = () => {
    seed = (seed + 0x6d2b79f5) | 0;
    const mixed = Math.imul(seed ^ (seed >>> 15), 1 | seed);
    return ((mixed ^ (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed))) >>> 0) / 2 ** 32;
  };
  const int = (min, max) => min + Math.floor(random() * (max - min + 1));
  const pick = (...items) => items[int(0, items.length - 1)];
  const run = (alphabet) => (length) => Array.from({ length }, () => alphabet[int(0, alphabet.length - 1)]).join('');
  const [d, u, hex, b36, b62] = [DIGITS, UPPER, `${DIGITS}abcdef`, DIGITS + UPPER, DIGITS + UPPER + LOWER].map(run);
  const base64url = run(`${DIGITS}${UPPER}${LOWER}-_`);
  return {
    order: () => `#A-${d(6)}`,
    invoice: () => `INV-${int(2021, 2025)}-${d(5)}`,
    customer: () => `cus_${b62(14)}`,
    account: () => `AC${hex(32)}`,
    uuid: () => `${hex(8)}-${hex(4)}-4${hex(3)}-${pick(...'89ab')}${hex(3)}-${hex(12)}`,
    employee: () => `E${d(6)}`,
    ticket: () => `PROJ-${int(1, 9999)}`,
    licence: () => `${b36(5)}-${b36(5)}-${b36(5)}`,
    policy: () => `POL/${int(2019, 2025)}/${u(2)}/${d(6)}`,
    parcel: () => `1Z${b36(6)}${d(10)}`,
    post: () => `${u(2)}${d(9)}DE`,
    instance: () => `i-${hex(17)}`,
    booking: () => `BK-${b36(6)}`,
    marketplace: () => `${d(3)}-${d(7)}-${d(7)}`,
    object: () => hex(24),
    wallet: () => `0x${hex(40)}`,
    claim: () => `CLM-${d(7)}${pick('', `-${u(1)}`)}`,
    member: () => `M${d(int(6, 9))}`,
    key: () => `tok_${base64url(32)}`,
    sku: () => `${u(3)}-${d(4)}-${u(2)}`,
    docket: () => `${int(1, 9)}:${int(18, 25)}-cv-${d(5)}`,
    vehicle: () => `WVW${b36(8)}${d(6)}`,
    returned: () => `RMA${int(2022, 2025)}${d(4)}${u(1)}`,
    shipment: () => `SHP_${pick('EU', 'US', 'APAC')}_${d(8)}`,
    sortable: () => `01H${b36(23)}`,
    voucher: () => `GIFT-${b36(4)}-${b36(4)}`,
    transaction: () => `txn_${b62(int(18, 26))}`,
    incident: () => `INC00${d(5)}`,
    patient: () => `PT ${d(3)} ${d(4)}`,
    device: () => Array.from({ length: 6 }, () => hex(2).toUpperCase()).join(':'),
    contract: () => `K-${int(2015, 2025)}/${int(1, 2500)}`,
    sample: () => `LAB.${int(20, 25)}.${d(5)}${pick('', '', `.${int(1, 9)}`)}`,
    loyalty: () => `${u(2)}${d(int(7, 9))}`,
    support: () => `#${d(8)}`,
    run: () => `run-${int(2023, 2025)}0${int(1, 9)}${int(10, 28)}-${hex(6)}`,
    asset: () => `IT-${pick('LT', 'PC', 'SRV', 'MON')}-${d(4)}`,
    quote: () => `Q${d(5)}${pick('', `-R${int(1, 12)}`)}`,
    user: () => `U0${b36(9)}`,
    reference: () => b36(12),
    grant: () => `${int(1, 5)}R01${u(2)}${d(6)}-0${int(1, 5)}`,
  };
}
