import { isIP } from "node:net";
import { expect, test } from "vitest";
import { resolveTarget } from "./resolve-target";

// Nothing here opens a socket or asks DNS: the resolver is a list.
function check(host: string, allowPrivate: boolean, answers: string[] = []) {
  const resolve = async () => answers.map((address) => ({ address, family: isIP(address) }));
  return resolveTarget(new URL(`http://${host}/`), {
    allowPrivate,
    resolve,
    signal: new AbortController().signal,
  });
}

const hosts = (list: string) => list.trim().split(/\s+/);

test.each(
  hosts(`127.0.0.1 127.255.255.254 127.1 2130706433 0x7f000001 0177.0.0.1 0x7f.1 127.0.0.1. %31%32%37.0.0.1 １２７.０.０.１
    user@127.0.0.1:8080 10.0.0.1 172.16.0.1 172.31.255.255 192.168.1.1 100.64.0.1 [::1] [0:0:0:0:0:0:0:1]
    [::ffff:127.0.0.1] [::ffff:a00:1] [64:ff9b::10.0.0.1] [fc00::1] [fd12::1]`),
)("%s is refused unless private targets are allowed", async (host) => {
  await expect(check(host, false)).rejects.toThrow("FLAGYARD_WEBHOOKS_ALLOW_PRIVATE");
  expect(await check(host, true)).toHaveLength(1);
});

test.each(
  hosts(`0 0.0.0.0 0.1.2.3 169.254.1.1 0xa9fe0101 192.0.0.1 192.0.2.1 192.88.99.1 198.18.0.1 198.51.100.1 203.0.113.1
    224.0.0.1 240.0.0.1 255.255.255.255 [::] [::127.0.0.1] [::ffff:169.254.1.1] [::ffff:0:10.0.0.1] [64:ff9b::a9fe:101]
    [64:ff9b:1::1] [100::1] [2001::1] [2001:db8::1] [2002:7f00:1::] [3fff::1] [4000::1] [fe80::1] [fec0::1] [ff02::1]`),
)("%s is always refused", async (host) => {
  await expect(check(host, true)).rejects.toThrow("link-local or reserved");
});

test.each(hosts("172.15.255.255 172.32.0.1 100.128.0.1 [::ffff:11.0.0.1] [64:ff9b::11.0.0.1] [2a00::1]"))(
  "%s is public",
  async (host) => expect(await check(host, false)).toHaveLength(1),
);

test("a name is judged by every address that it has", async () => {
  expect(await check("hooks.test", false, ["11.0.0.1", "2a00::1"])).toHaveLength(2);
  await expect(check("hooks.test", false, ["11.0.0.1", "::1"])).rejects.toThrow("hooks.test resolves to ::1");
  await expect(check("hooks.test", true, ["fe80::1%eth0"])).rejects.toThrow("link-local");
});

test("a resolver that never answers is given up", async () => {
  const policy = {
    allowPrivate: false,
    resolve: () => new Promise<never>(() => {}),
    signal: AbortSignal.timeout(1),
  };
  await expect(resolveTarget(new URL("http://hooks.test"), policy)).rejects.toThrow("timeout");
});
