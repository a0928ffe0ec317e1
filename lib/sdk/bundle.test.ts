import { createRequire } from "node:module";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { expect, test } from "vitest";

/** The published package says `sideEffects: false`. */
const withoutSideEffects = {
  name: "without-side-effects",
  setup(bundler) {
    bundler.onResolve({ filter: /^\./ }, async ({ path, kind, resolveDir, pluginData }) => {
      if (pluginData) return;
      const found = await bundler.resolve(path, { kind, resolveDir, pluginData: true });
      return { path: found.path, sideEffects: false };
    });
  },
};

async function bundle(contents, mode = "production") {
  const { outputFiles, metafile } = await build({
    stdin: { contents, resolveDir: import.meta.dirname },
    define: { "process.env.NODE_ENV": JSON.stringify(mode) },
    plugins: [withoutSideEffects],
    external: ["react"],
    format: "esm",
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
  });
  const inputs = Object.entries(Object.values(metafile.outputs)[0].inputs);
  return {
    text: outputFiles[0].text,
    gzipped: gzipSync(outputFiles[0].contents).length,
    files: inputs
      .filter(([path, input]) => input.bytesInOutput > 0 && path !== "<stdin>")
      .map(([path]) => path),
  };
}

test.each([
  ["all of the React entry point", 5350, 'export * from "./react"'],
  ["a provider and a gate", 4800, 'export { FlagProvider, Gate } from "./react"'],
  ["the browser client", 5250, 'export { createBrowserClient } from "./index"'],
])("%s is at most %i bytes gzipped and holds no evaluator", async (_what, limit, contents) => {
  const { gzipped, files } = await bundle(contents);
  expect(gzipped).toBeLessThanOrEqual(limit);
  expect(
    files.filter((path) => !path.startsWith("lib/sdk/") && !path.endsWith("model/event-fields.ts")),
  ).toEqual(["lib/engine/model/canonical-json.ts"]);
});

test("the devtools are in a development bundle, and an empty function in a production one", async () => {
  const app = 'import { mountDevtools } from "./devtools"; mountDevtools(window.flags)';
  expect((await bundle(app, "development")).text).toContain("flagyard-devtools");
  const { text, files } = await bundle(app);
  expect(files).toEqual(["lib/sdk/devtools/index.ts"]);
  expect(text.length).toBeLessThan(100);
});

test("the testing entry point and the devtools need no React", async () => {
  const { text } = await bundle('export * from "./testing"; export * from "./devtools"', "development");
  expect(text).not.toMatch(/"react[/"]/);
});

test("loading the SDK needs no text codec, which Jest's jsdom lacks", async () => {
  const { outputFiles } = await build({
    entryPoints: [`${import.meta.dirname}/index.ts`],
    platform: "node",
    packages: "external",
    bundle: true,
    write: false,
    ignoreAnnotations: true,
    logLevel: "silent",
  });
  const module = { exports: {} };
  const load = new Function("module", "require", "TextDecoder", "TextEncoder", outputFiles[0].text);
  load(module, createRequire(import.meta.url));
  expect(module.exports).toHaveProperty("createClient");
});
