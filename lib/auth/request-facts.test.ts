import { expect, test } from "vitest";
import { ADDRESS_HEADER, clientAddress, stampRequest } from "./request-facts";

test.each([
  ["a direct client, whatever it claims", "203.0.113.9", "198.51.100.1", "203.0.113.9"],
  ["the client that private proxies saw", "127.0.0.1", "198.51.100.1, 203.0.113.9, 10.0.0.2", "203.0.113.9"],
  ["the peer when the header is nonsense", "::ffff:10.0.0.2", "nonsense", "10.0.0.2"],
  ["the /64 of an IPv6 client", "2001:db8:1:2:3:4:5:6", undefined, "2001:db8:1:2::"],
])("the address is %s", (_name, peer, forwardedFor, expected) => {
  expect(clientAddress(peer, forwardedFor)).toBe(expected);
});

function stamped(headers, publicUrl?: string) {
  stampRequest({ headers, url: "/", socket: { remoteAddress: "203.0.113.9" } }, publicUrl);
  return headers;
}

test("a client cannot name its own address", () => {
  expect(stamped({ [ADDRESS_HEADER]: "198.51.100.1" })[ADDRESS_HEADER]).toBe("203.0.113.9");
});

test("only this site's own origin stands in for the host", () => {
  const origin = "https://flags.example";
  expect(stamped({ origin }, origin)["x-forwarded-host"]).toBe("flags.example");
  expect(stamped({ origin, "sec-fetch-site": "same-origin" })["x-forwarded-host"]).toBe("flags.example");
  expect(stamped({ origin, "sec-fetch-site": "same-site" })["x-forwarded-host"]).toBeUndefined();
  expect(stamped({ origin: "https://other.example" }, origin)["x-forwarded-host"]).toBeUndefined();
});
