// Times one library in a process of its own, so that none shapes how another is compiled.
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const [library = "", folder = "", url = "", token = "", flag = ""] = process.argv.slice(2);
const require = createRequire(join(folder, "package.json"));
const USERS = 10_000;
const CHECKS = 1_000_000;
const ROUNDS = 7;

const ids = Array.from({ length: USERS }, (_, index) => `user-${index * 7919}`);
const headers = { Authorization: token };
/** @type {{ features: { name: string, enabled: boolean }[] }} */
const { features } = await (await fetch(`${url}/api/client/features`, { headers })).json();

/** Each holds the same flags, and gets its contexts ready-made. @type {Record<string, () => Promise<(user: number) => boolean>>} */
const LIBRARIES = {
  async flagyard() {
    const { createClient } = await import(pathToFileURL(join(folder, "flagyard-sdk.mjs")).href);
    const client = createClient({ url, token });
    await client.ready();
    const contexts = ids.map((userId) => ({ userId }));
    return (user) => client.isEnabled(flag, contexts[user]);
  },
  async "unleash-client"() {
    const { startUnleash, InMemStorageProvider } = require("unleash-client");
    const storageProvider = new InMemStorageProvider();
    const client = await startUnleash({
      url: `${url}/api`,
      appName: "bench",
      customHeaders: headers,
      disableMetrics: true,
      storageProvider,
    });
    const contexts = ids.map((userId) => ({ userId }));
    return (user) => client.isEnabled(flag, contexts[user]);
  },
  async "flagd-core"() {
    const core = new (require("@openfeature/flagd-core").FlagdCore)();
    const rollout = {
      variants: { on: true, off: false },
      defaultVariant: "off",
      targeting: {
        fractional: [
          ["on", 50],
          ["off", 50],
        ],
      },
    };
    const flags = features.map(({ name, enabled }) => [
      name,
      { ...rollout, state: enabled ? "ENABLED" : "DISABLED" },
    ]);
    core.setConfigurations(JSON.stringify({ flags: Object.fromEntries(flags) }));
    const contexts = ids.map((targetingKey) => ({ targetingKey }));
    return (user) => core.resolveBooleanEvaluation(flag, false, contexts[user]).value;
  },
  async GrowthBook() {
    const rules = [{ force: true, coverage: 0.5, hashAttribute: "id" }];
    const flags = features.map(({ name, enabled }) => [
      name,
      { defaultValue: false, rules: enabled ? rules : [] },
    ]);
    const client = new (require("@growthbook/growthbook").GrowthBookClient)().initSync({
      payload: { features: Object.fromEntries(flags) },
    });
    const contexts = ids.map((id) => ({ attributes: { id } }));
    return (user) => client.isOn(flag, contexts[user]);
  },
};

const check = await LIBRARIES[library]?.();
if (!check) throw new Error(`Unknown library '${library}'.`);
const rounds = Array.from({ length: ROUNDS }, () => {
  let on = 0;
  const start = performance.now();
  for (let index = 0; index < CHECKS; index++) if (check(index % USERS)) on++;
  const nanoseconds = ((performance.now() - start) * 1e6) / CHECKS;
  if (Math.abs(on / CHECKS - 0.5) > 0.03) throw new Error(`${library} gave the flag to ${on} of ${CHECKS}.`);
  return nanoseconds;
});
process.stdout.write(JSON.stringify(rounds), () => process.exit());
