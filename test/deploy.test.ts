import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { packageRoot } from "@/lib/system/package-root";
import { tempFolder, writeFiles } from "./machine";
import { typeErrors } from "./type-check";

const root = packageRoot();
const read = (file) => readFileSync(join(root, "deploy", file), "utf8");
const { resources } = parse(read("kustomization.yaml"));

/** The types are generated from Kubernetes' OpenAPI schemas, and the compiler refuses a field that they lack. */
function schemaErrors(manifests) {
  const folder = tempFolder();
  symlinkSync(join(root, "node_modules"), join(folder, "node_modules"), "junction");
  for (const [name, text] of Object.entries(manifests)) {
    const manifest = parse(text);
    const api = manifest.apiVersion === "v1" ? "core/v1" : manifest.apiVersion;
    const code = `const manifest: import("kubernetes-types/${api}").${manifest.kind} = ${JSON.stringify(manifest)};`;
    writeFiles(folder, { [`${name}.ts`]: code });
  }
  return typeErrors(folder, { types: [], lib: ["es2023"], skipLibCheck: true });
}

test("every manifest is applied, and fits Kubernetes' API", async () => {
  expect([...resources, "kustomization.yaml"].sort()).toEqual(readdirSync(join(root, "deploy")).sort());
  expect(await schemaErrors(Object.fromEntries(resources.map((file) => [file, read(file)])))).toBe("");
});

test("the check refuses an unknown field, a wrong type, a missing field and a retired API", async () => {
  const errors = await schemaErrors({
    unknown: read("deployment.yaml").replace("readOnlyRootFilesystem", "readOnlyRoot"),
    mistyped: read("deployment.yaml").replace("replicas: 2", "replicas: two"),
    missing: read("service.yaml").replace("port: 80", "protocol: TCP"),
    retired: read("disruption-budget.yaml").replace("policy/v1", "policy/v1beta1"),
  });
  expect(errors).toMatch(/^unknown\.ts.*readOnlyRoot\b/m);
  expect(errors).toMatch(/^mistyped\.ts.*'string' is not assignable to type 'number/m);
  expect(errors).toMatch(/^missing\.ts.*'port' is missing/m);
  expect(errors).toMatch(/^retired\.ts.*policy\/v1beta1/m);
});
