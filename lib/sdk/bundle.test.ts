import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { expect, test } from "vitest";

test("the React entry point is at most 4 kB gzipped and holds no evaluator", async () => {
  const { outputFiles, metafile } = await build({
    entryPoints: [`${import.meta.dirname}/react/index.ts`],
    external: ["react"],
    format: "esm",
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
  });
  expect(gzipSync(outputFiles[0].contents).length).toBeLessThanOrEqual(4000);
  const borrowed = Object.keys(metafile.inputs).filter((path) => !path.startsWith("lib/sdk/"));
  expect(borrowed).toEqual(["lib/engine/canonical-json.ts"]);
});
