import { defineFlags } from "flagyard-sdk";

export const registry = defineFlags({
  flags: {
    search: { label: "Search", default: true },
    "search.semantic": { label: "Semantic search", requires: ["search"] },
    reports: { label: "Reports" },
  },
});

declare module "flagyard-sdk" {
  interface Register {
    flags: typeof registry;
  }
}
