import { expect } from "vitest";
import { ROUTES } from "@/lib/api/routes";
import { serveApi } from "./api";
import { openTestService } from "./service";

export const ADMIN_TOKEN = "an-admin-token";

function declaredRoute(method: string, path: string) {
  const matches = (pattern: string) => new RegExp(`^${pattern.replace(/:\w+/g, "[^/]+")}$`).test(path);
  return ROUTES.find(
    (route) => route.method === method && [route.path, ...(route.aliases ?? [])].some(matches),
  );
}

/** A replica's API over real HTTP. Each successful answer is also held to the schema that OpenAPI publishes. */
export async function openApi(env: Record<string, string> = {}) {
  const opened = await openTestService({ FLAGYARD_ADMIN_TOKEN: ADMIN_TOKEN, ...env });
  const { url, streams } = await serveApi(opened.service);

  /** A string body goes as it is. */
  async function call(method: string, path: string, body?: unknown, token = ADMIN_TOKEN) {
    const response = await fetch(url + path, {
      method,
      headers: token ? { Authorization: `Bearer ${token}` } : {},
      body: typeof body === "string" ? body : JSON.stringify(body),
    });
    const answer = { status: response.status, body: await response.json() };
    const route = declaredRoute(method, path.split("?")[0]);
    if (answer.status === (route?.status ?? 200) && typeof route?.response === "object")
      expect(route.response.safeParse(answer.body).error).toBeUndefined();
    return answer;
  }

  return { ...opened, url, streams, call };
}
