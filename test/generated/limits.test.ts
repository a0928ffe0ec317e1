import { expect, test } from "vitest";
import { saveChanges } from "@/lib/service/changes/save-changes";
import { serveApi } from "../api";
import { ADMIN_TOKEN } from "../api-client";
import { openTestService } from "../service";
import { TENANTS } from "../workspaces";
import { PAST_LIMITS } from "./past-limits";

const { service, admin } = await openTestService({ FLAGYARD_ADMIN_TOKEN: ADMIN_TOKEN });
await saveChanges(admin, { operations: TENANTS });

test.for(PAST_LIMITS)("refuses and saves nothing: %s", async ([, path, body, status, words]) => {
  const { revision } = service.cache.get();
  const { url } = await serveApi(service);
  const response = await fetch(url + path, {
    method: body ? "POST" : "GET",
    headers: { Authorization: ADMIN_TOKEN },
    body: body?.(),
  });
  const answer = await response.text();
  expect([response.status, answer.slice(0, 5_000)]).toEqual([status, expect.stringContaining(words)]);
  expect(answer.length).toBeLessThan(5_000);
  expect(service.cache.get().revision).toBe(revision);
});

test("a category can follow one in the last position", async () => {
  const { changes } = await saveChanges(admin, {
    operations: [
      { op: "define-category", category: "Last", definition: { position: 2 ** 31 - 1 } },
      { op: "define-category", category: "Later", definition: {} },
    ],
  });
  expect(changes).toHaveLength(2);
});
