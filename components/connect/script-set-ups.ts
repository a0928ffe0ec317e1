import { type Blanks, file, installSdk, type SetUp } from "./set-up";

const literal = JSON.stringify;

function script({ url, token }: Blanks, install: string, code: string): SetUp {
  const files = [file(".env", `FLAGYARD_URL=${url}\nFLAGYARD_TOKEN=${token}`), file("check.mjs", code)];
  return { install, files, run: "node --env-file=.env check.mjs" };
}

export function nodeSetUp(blanks: Blanks): SetUp {
  return script(
    blanks,
    installSdk(blanks.url),
    `import { createClient } from "flagyard-sdk";

const flags = createClient({
  url: process.env.FLAGYARD_URL,
  token: process.env.FLAGYARD_TOKEN,
  app: ${literal(blanks.app)},
});
await flags.ready();

// A check makes no request: the client follows each save.
const check = () => console.log(flags.isEnabled(${literal(blanks.flag)}, { userId: "42" }));
check();
setInterval(check, 2000);`,
  );
}

export function unleashSetUp(blanks: Blanks): SetUp {
  return script(
    blanks,
    "npm install unleash-client",
    `import { startUnleash } from "unleash-client";

const unleash = await startUnleash({
  url: process.env.FLAGYARD_URL + "/api",
  customHeaders: { Authorization: process.env.FLAGYARD_TOKEN },
  appName: ${literal(blanks.app)},
  refreshInterval: 2000,
});

const check = () => console.log(unleash.isEnabled(${literal(blanks.flag)}, { userId: "42" }));
check();
setInterval(check, 2000);`,
  );
}

/** OpenFeature refuses to read a flag as another type than its own. */
const GETTERS = {
  boolean: ["getBooleanValue", "false"],
  string: ["getStringValue", '""'],
  number: ["getNumberValue", "0"],
  json: ["getObjectValue", "{}"],
} as const;

export function openFeatureSetUp(blanks: Blanks): SetUp {
  const [getter, fallback] = GETTERS[blanks.type ?? "boolean"];
  return script(
    blanks,
    "npm install @openfeature/server-sdk @openfeature/ofrep-provider",
    `import { OFREPProvider } from "@openfeature/ofrep-provider";
import { OpenFeature } from "@openfeature/server-sdk";

const headers = [["Authorization", process.env.FLAGYARD_TOKEN]];
await OpenFeature.setProviderAndWait(new OFREPProvider({ baseUrl: process.env.FLAGYARD_URL, headers }));
const client = OpenFeature.getClient();

async function check() {
  console.log(await client.${getter}(${literal(blanks.flag)}, ${fallback}, { targetingKey: "42" }));
}
await check();
setInterval(check, 2000);`,
  );
}

export function curlSetUp({ url, token, flag }: Blanks): SetUp {
  const key = encodeURIComponent(flag).replaceAll("'", "%27");
  return {
    files: [],
    run: `curl -H 'Authorization: Bearer ${token}' \\\n  '${url}/api/feature-flags/status/${key}?userId=42'`,
  };
}
