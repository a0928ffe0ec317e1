import { Validator } from "@seriousme/openapi-schema-validator";
import { expect, test } from "vitest";
import { openApi } from "@/test/api-client";
import { ROUTES } from "./index";

test.each([
  ["packs", "launch", { label: "Launch", flags: ["search"] }],
  ["categories", "Labs", { description: "Not ready yet" }],
  [
    "segments",
    "12",
    {
      name: "Staff",
      constraints: [{ contextName: "email", operator: "STR_ENDS_WITH", values: ["@example.test"] }],
    },
  ],
  ["environments", "qa", { position: 9 }],
])("%s are defined, listed and deleted", async (plural, name, fields) => {
  const { call } = await openApi();
  await call("POST", "/api/example-catalogue");
  const path = `/api/${plural}/${name}`;
  expect((await call("PUT", path, { ...fields, extra: 1 })).body.error.message).toBe("extra: unknown field");
  expect((await call("PUT", path, fields)).body.changes).toHaveLength(1);
  expect((await call("GET", `/api/${plural}`)).body.data).toContainEqual(expect.objectContaining(fields));
  expect((await call("DELETE", path)).status).toBe(200);
  expect((await call("DELETE", path)).status).toBe(404);
});

test("users are invited, changed, reset and removed", async () => {
  const { call } = await openApi();
  const invitation = { email: "new@example.test", role: "viewer" };
  expect((await call("POST", "/api/users", invitation)).status).toBe(201);
  expect((await call("POST", "/api/users", invitation)).status).toBe(409);
  const [{ id }] = (await call("GET", "/api/users")).body.data;
  await call("PATCH", `/api/users/${id}`, { role: "editor" });
  expect((await call("GET", "/api/users")).body.data).toMatchObject([{ role: "editor" }]);
  expect((await call("POST", `/api/users/${id}/reset-password`)).body.url).toContain("/invite");
  expect((await call("DELETE", `/api/users/${id}`)).status).toBe(200);
  expect((await call("DELETE", `/api/users/${id}`)).status).toBe(404);
});

test("the OpenAPI document is valid and has every route once", async () => {
  const { call } = await openApi();
  const { body } = await call("GET", "/api/openapi.json", undefined, "");
  expect(await new Validator().validate(body)).toEqual({ valid: true });
  const ids = Object.values(body.paths).flatMap((path) =>
    Object.values(path).map((each) => each.operationId),
  );
  expect(new Set(ids).size).toBe(ROUTES.length);
});
