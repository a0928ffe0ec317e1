import ipaddr from "ipaddr.js";

/** `private` can be allowed by a setting. `special` cannot: it holds link-local addresses, and so clouds' metadata. */
export type AddressKind = "public" | "private" | "special";

const PRIVATE_RANGES = new Set(["loopback", "private", "carrierGradeNat", "uniqueLocal"]);
const GLOBAL_IPV6 = ipaddr.IPv6.parseCIDR("2000::/3");
const NAT64 = ipaddr.IPv6.parseCIDR("64:ff9b::/96");

export function addressKind(text: string): AddressKind {
  if (!ipaddr.isValid(text)) return "special";
  const address = ipaddr.process(text);
  if (PRIVATE_RANGES.has(address.range())) return "private";
  if (address instanceof ipaddr.IPv6) {
    // How a network without IPv4 reaches an IPv4 receiver.
    if (address.match(NAT64)) return addressKind(address.toByteArray().slice(-4).join("."));
    if (!address.match(GLOBAL_IPV6)) return "special";
  }
  return address.range() === "unicast" ? "public" : "special";
}
