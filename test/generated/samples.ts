const constraints = [
  { contextName: "email", operator: "REGEX", value: "@example\\.test$" },
  { contextName: "country", operator: "IN", values: ["DE"], inverted: true },
  { contextName: "version", operator: "SEMVER_GT", value: "1.2.3" },
  { contextName: "remoteAddress", operator: "IN_CIDR", values: ["10.0.0.0/8"] },
];
const variants = [{ name: "blue", weight: 1000, payload: { type: "json", value: "{}" } }];
const rules = [
  { name: "flexibleRollout", parameters: { rollout: "50" }, constraints, segments: [1], variants },
];
const segment = { name: "Testers", description: "", constraints: constraints.slice(1, 2) };
const definition = { label: "Search", category: "Core", requires: ["boards"], tags: ["a"], default: true };

export const CONTEXT = {
  userId: "42",
  targetingKey: "42",
  workspace: "acme",
  remoteAddress: "10.0.0.1",
  currentTime: "2030-01-31T09:00:00Z",
  properties: { email: "a@example.test", country: "FR", version: "2.0.0" },
};

/** Each can follow TENANTS and TARGETING by itself. */
export const OPERATIONS = [
  { op: "set", flag: "boards", enabled: false, environment: "production" },
  { op: "pack", pack: "enterprise", enabled: true, workspace: "acme" },
  { op: "override", workspace: "acme", flag: "digest", enabled: true },
  { op: "rules", flag: "digest", rules, variants, version: 1 },
  { op: "put", flag: "digest", state: { enabled: true, rules, variants, source: "local" } },
  { op: "confirm", envVar: "SOME_KEY", confirmed: true },
  { op: "create", flag: "search", definition },
  { op: "edit", flag: "digest", definition },
  { op: "delete", flag: "search" },
  { op: "define-pack", pack: "starter", definition: { flags: ["boards"] } },
  { op: "define-segment", segment: 1, definition: segment },
  { op: "define-category", category: "Extras", definition: { position: 3 } },
  { op: "define-environment", name: "qa", definition: { position: 3 } },
  { op: "define-workspace", workspace: "initech", definition: { label: "Initech" } },
];
export const TARGETING = [
  { op: "define-segment", segment: 1, definition: segment },
  { op: "rules", flag: "boards", rules },
];

export const FILES = {
  registry: { flags: { search: definition, other: {} }, packs: { starter: { flags: ["search"] } } },
  export: {
    format: "flagyard-export",
    version: 1,
    environments: [{ name: "development", confirmedEnvVars: ["SOME_KEY"] }],
    categories: [{ name: "Core", position: 1 }],
    workspaces: [{ name: "acme" }],
    segments: [{ id: 1, ...segment }],
    flags: [
      {
        key: "search",
        ...definition,
        states: { development: { enabled: true, rules, overrides: { acme: false } } },
      },
    ],
    packs: [{ key: "starter", flags: ["search"] }],
  },
  "Unleash features": {
    version: 2,
    features: [
      { name: "parent", enabled: true, strategies: rules, variants },
      { name: "child", enabled: true, dependencies: [{ feature: "parent" }] },
    ],
    segments: [{ id: 1, ...segment }],
  },
  "Unleash export": {
    features: [{ name: "parent", type: "release", project: "shop" }, { name: "child" }],
    featureStrategies: [{ ...rules[0], id: "s", featureName: "parent" }],
    featureEnvironments: [{ featureName: "parent", environment: "development", enabled: true, variants }],
    featureTags: [{ featureName: "parent", tagType: "simple", tagValue: "web" }],
    dependencies: [{ feature: "child", dependencies: [{ feature: "parent" }] }],
    segments: [{ id: 1, name: "Testers" }],
  },
  ConfigMap: {
    kind: "ConfigMap",
    metadata: { name: "feature-flag-overrides", namespace: "acme" },
    data: { boards: "false", digest: "true" },
  },
};
