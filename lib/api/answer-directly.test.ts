import { once } from "node:events";
import { request } from "node:http";
import { expect, onTestFinished, test, vi } from "vitest";
import { saveChanges } from "@/lib/service/changes/save-changes";
import { createToken } from "@/lib/service/tokens/create-token";
import { serveApi } from "@/test/api";
import { openTestService } from "@/test/service";
import { ROUTES } from "./routes";

const ORIGIN = "https://app.example.test";
const QUERIES = ["", "?userId=1&userId=2&context=%7B%7D", "?environment=nowhere", "?context=%E0&a+b"];
const BODIES = ['{"context":{"targetingKey":"1"}}', "", "{", '{"context":[]}'];

test("a direct route is answered, counted and logged as it is through the router", async () => {
  const { service, admin } = await openTestService();
  const create = (flag, serverOnly) => ({ op: "create", flag, definition: { default: true, serverOnly } });
  await saveChanges(admin, { operations: [create("a", false), create("hidden", true)] });
  const tokens = [];
  for (const type of ["backend", "frontend"])
    tokens.push((await createToken(admin, { name: type, type })).secret);
  const { url } = await serveApi({ ...service, settings: { ...service.settings, allowedOrigins: [ORIGIN] } });
  onTestFinished(() => void vi.restoreAllMocks());
  vi.spyOn(service.log, "isLevelEnabled").mockReturnValue(true);
  const logged = [];
  for (const level of ["debug", "info"])
    vi.spyOn(service.log, level).mockImplementation(({ ms, ...line }) => logged.push({ level, ...line }));
  const find = vi.spyOn(service.tokens, "find");

  async function ask(path, init) {
    logged.length = 0;
    const response = await fetch(url + path, init);
    const { date, ...headers } = Object.fromEntries(response.headers);
    const body = await response.text();
    return { path, status: response.status, headers, body, logged: logged.filter(({ route }) => route) };
  }
  const statuses = new Set();
  async function compare(path, init) {
    find.mockClear();
    const direct = await ask(path, init);
    expect(find).toHaveBeenCalledTimes(1);
    expect(direct.logged).toHaveLength(1);
    // A token that is not known at first sight is left to the router, which looks again.
    find.mockReturnValueOnce(undefined);
    expect(direct).toEqual(await ask(path, init));
    expect(find).toHaveBeenCalledTimes(3);
    statuses.add(direct.status);
    return direct;
  }

  for (const { method, path: declared, body: takesBody } of ROUTES.filter(({ direct }) => direct))
    for (const path of new Set(["a", "hidden"].map((name) => declared.replace(/:\w+$/, name))))
      for (const authorization of tokens) {
        const headers = { authorization, origin: ORIGIN };
        const { etag = "" } = (await compare(path, { method, headers })).headers;
        await compare(path, { method, headers: { ...headers, "if-none-match": etag, origin: "null" } });
        for (const query of QUERIES.slice(1)) await compare(path + query, { method, headers });
        for (const body of takesBody ? BODIES : []) await compare(path, { method, headers, body });
      }
  const body = " ".repeat(2 * 1024 * 1024 + 1);
  await compare("/ofrep/v1/evaluate/flags/a", {
    method: "POST",
    headers: { authorization: tokens[0] },
    body,
  });
  const init = { method: "POST", headers: { authorization: tokens[0] }, duplex: "half" };
  for (const [text, status] of [
    [body, 413],
    [`${body.slice(-200_000)}{}`, 200],
  ])
    for (const sight of [service.tokens.find(tokens[0]), undefined]) {
      find.mockReturnValueOnce(sight);
      const chunked = await ask("/ofrep/v1/evaluate/flags/a", { ...init, body: new Blob([text]).stream() });
      expect(chunked.status).toBe(status);
    }
  expect([...statuses].sort()).toEqual([200, 304, 400, 403, 404, 413]);
});

test("a caller who hangs up in the middle of a body is not counted as the server's fault", async () => {
  const { service, admin } = await openTestService();
  const { secret } = await createToken(admin, { name: "admin", type: "admin" });
  const { url } = await serveApi(service);
  const headers = { authorization: secret };
  for (const path of ["/api/frontend", "/api/changes"]) {
    const sent = request(url + path, { method: "POST", headers: { ...headers, expect: "100-continue" } });
    await once(
      sent.on("error", () => {}),
      "continue",
    );
    sent.write("{", () => sent.destroy());
    await expect
      .poll(async () => (await fetch(`${url}/api/metrics`, { headers })).text())
      .toContain(`method="POST",route="${path}",status="400"} 1`);
  }
});
