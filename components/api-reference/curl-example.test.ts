import { exec } from "node:child_process";
import { expect, test } from "vitest";
import { ADMIN_TOKEN, openApi } from "@/test/api-client";
import { tempFolder, writeFiles } from "@/test/machine";
import { curlExample } from "./curl-example";
import { endpointsIn } from "./document";

test("every example runs in a shell, and is refused at most for naming what does not exist", async () => {
  const { url, call } = await openApi({ FLAGYARD_WEBHOOKS_ALLOW_PRIVATE: "true" });
  const cwd = tempFolder();
  writeFiles(cwd, { FILE: '{ "flags": { "search": {} } }' });
  const bulk = await call("POST", "/ofrep/v1/evaluate/flags", {});
  const [, ticket] = /ticket=(\w+)/.exec(JSON.stringify(bulk.body));
  const env = { PATH: process.env.PATH, TOKEN: ADMIN_TOKEN };

  const own = {
    TICKET: ticket,
    ID: "999",
    REVISION: "1",
    EMAIL: "ann@example.test",
    URL: `${url}/api/health`,
  };

  const isStream = (endpoint) => curlExample(endpoint, url).includes(" -N ");
  const refused = [];
  async function run(endpoint) {
    const command = curlExample(endpoint, url).replace(/\b[A-Z]{2,}\b/g, (word) =>
      word === "ID" && /users|admins/.test(endpoint.path) ? crypto.randomUUID() : (own[word] ?? word),
    );
    // A stream never ends, so curl is told when to stop.
    const output = await new Promise<string>((done) => {
      const options = isStream(endpoint) ? "--max-time 2" : "";
      exec(`${command} -s ${options} -w '\\n%{http_code}'`, { cwd, env }, (_error, stdout) => done(stdout));
    });
    const isUnknown =
      output.endsWith("404") || output.includes('"unknown_reference"') || output.includes("Set UNLEASH_URL");
    if (!/\n2\d\d$/.test(output) && !isUnknown) refused.push(`${command} ${output}`);
  }
  const endpoints = endpointsIn((await call("GET", "/api/openapi.json")).body);
  for (const endpoint of endpoints.filter((each) => !isStream(each))) await run(endpoint);
  await Promise.all(endpoints.filter(isStream).map(run));
  expect(refused).toEqual([]);
});
