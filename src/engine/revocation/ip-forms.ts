import ipaddr from 'ipaddr.js';

// A stored format: see value-forms.ts.

const MAX_LENGTH = 80;
const IPV4 = /^(\d{1,3}(?:\.\d{1,3}){3})(?::\d{1,5})?$/;
const IPV6 = /^\[?([\da-f:.]{2,45})(?:%\w{1,16})?(?:\](?::\d{1,5})?)?$/;

/** Where the four bytes of an IPv4 address lie in the IPv6 ranges that carry one. */
const IPV4_OFFSETS: Readonly<Record<string, number>> = { ipv4Mapped: 12, rfc6145: 12, rfc6052: 12, '6to4': 2 };

/** The standard spelling of an IP address, without port or zone, and that of the IPv4 address that it stands for. */
export function ipSpellings(written: string): string[] {
  if (written.length > MAX_LENGTH) return [];
  const text = written.trim().toLowerCase().replaceAll('[.]', '.');
  // Logs pad with zeros, which is no octal.
  const v4 = IPV4.exec(text)?.[1];
  if (v4) return [v4.split('.').map(Number).join('.')];
  const v6 = IPV6.exec(text)?.[1];
  if (!v6 || !ipaddr.IPv6.isValid(v6)) return [];
  const address = ipaddr.IPv6.parse(v6);
  const at = IPV4_OFFSETS[address.range()];
  const carried =
    at === undefined
      ? []
      : [
          address
            .toByteArray()
            .slice(at, at + 4)
            .join('.'),
        ];
  return [address.toRFC5952String(), ...carried];
}
