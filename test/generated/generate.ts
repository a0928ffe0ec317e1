import fc from "fast-check";

/** `FUZZ_SCALE=30 FUZZ_SEED=7 npx vitest run test/generated` is a longer run on other input. */
const SCALE = Number(process.env.FUZZ_SCALE ?? 1);
export const TIMEOUT = { timeout: 60_000 * SCALE };
export const runs = (count: number) => ({ seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: count * SCALE });

// biome-ignore format: a list to skim
const AWKWARD_TEXT = [
  "", " ", "\0", "a\0b", "\ud800", "__proto__", "constructor", "toString", "-1", "0", "1", "1.5", "1e400", "2147483647",
  "2147483648", "9007199254740993", "NaN", "null", "true", "%", "%00", "\\", "'", '"', "a\nb", "ключ", "😀", "x".repeat(401),
  "0000-01-01T00:00:00Z", "9999-12-31T23:59:59-23:59", "2030-02-30", "2030-01-31T09:00:00Z", "{}", "[]", "(", "*",
  "boards", "assistant", "sso", "acme", "enterprise", "development", "production", "00000000-0000-4000-8000-000000000000",
];
export const text = fc.oneof(
  { weight: 4, arbitrary: fc.constantFrom(...AWKWARD_TEXT) },
  fc.string({ unit: "binary" }),
);
export const value = fc.oneof(
  text,
  fc.constantFrom<unknown>(
    null,
    true,
    false,
    0,
    -1,
    0.5,
    2 ** 31 - 1,
    2 ** 31,
    2 ** 53,
    1e308,
    [],
    {},
    [null],
    [[]],
  ),
  fc.constantFrom({ toString: 1, valueOf: 1 }, JSON.parse('{"__proto__":{"enabled":true}}')),
  fc.jsonValue({ maxDepth: 2 }),
);

function placesIn(holder): [holder: object, key: string][] {
  if (typeof holder !== "object" || holder === null) return [];
  return Object.keys(holder).flatMap((key) => [[holder, key], ...placesIn(holder[key])]) as never;
}

/** The sample with up to two of its values replaced, removed, repeated or moved to another key. */
export function mutated(sample: unknown): fc.Arbitrary<unknown> {
  const edit = fc.tuple(fc.noBias(fc.nat()), fc.nat(7), value, text);
  return fc.array(edit, { maxLength: 2 }).map((edits) => {
    const root = { sample: structuredClone(sample) };
    for (const [at, kind, given, word] of edits) {
      const places = placesIn(root);
      if (places.length === 0) break;
      const [holder, key] = places[at % places.length];
      const old = holder[key];
      if (kind > 2) holder[key] = kind > 4 && typeof old === "string" ? word : structuredClone(given);
      else if (Array.isArray(holder))
        holder.splice(Number(key), 1, ...(kind ? [old, structuredClone(old)] : []));
      else {
        if (kind < 2) delete holder[key];
        if (kind > 0)
          Object.defineProperty(holder, word, {
            value: structuredClone(old),
            enumerable: true,
            writable: true,
            configurable: true,
          });
      }
    }
    return root.sample ?? null;
  });
}

const SYNTAX = [
  ..."{}[]:,\"'`\\#&*!|>?=$\n\r\t\0\ufeff",
  "- ",
  "---\n",
  "<<: *a",
  "&a ",
  "!!binary ",
  "/*",
  "${",
];

/** The text's bytes with pieces cut out and put in, or bytes that were never text. */
export function damaged(sample: string): fc.Arbitrary<Buffer> {
  const piece = fc.oneof(fc.constantFrom(...SYNTAX), text);
  const edits = fc.array(fc.tuple(fc.noBias(fc.nat(sample.length)), fc.nat(8), piece), { maxLength: 4 });
  const edited = edits.map((list) =>
    list.reduce((whole, [at, cut, put]) => whole.slice(0, at) + put + whole.slice(at + cut), sample),
  );
  return fc.oneof(
    { weight: 8, arbitrary: edited.map((whole) => Buffer.from(whole)) },
    edited.map((whole) => Buffer.from(`\ufeff${whole}`, "utf16le")),
    fc.uint8Array().map((bytes) => Buffer.from(bytes)),
  );
}
