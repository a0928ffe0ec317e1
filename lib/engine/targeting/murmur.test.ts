import fc from "fast-check";
import { expect, test } from "vitest";
import { SEEDED } from "@/test/random-graphs";
import { expectToHash, rolloutHash } from "./murmur";

test("encoding an id ahead changes no hash, its own or another's", () => {
  const text = fc.string({ unit: "binary", maxLength: 20 });
  fc.assert(
    fc.property(text, text, text, (group, id, other) => {
      const hashes = () => [id, other].map((each) => rolloutHash(group).bucket(each, 2 ** 32));
      expectToHash(id);
      const ahead = hashes();
      expectToHash(undefined);
      expect(ahead).toEqual(hashes());
    }),
    SEEDED,
  );
});
