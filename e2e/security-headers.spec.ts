import { expect, test } from "./fixtures";

test("pages and API answers carry security headers, and HSTS only over HTTPS", async ({ request }) => {
  for (const path of ["/login", "/missing", "/api/auth/user", "/api/health", "/api/missing", "/api/tokens"]) {
    const headers = (await request.get(path)).headers();
    expect(headers["content-security-policy"], path).toContain("frame-ancestors 'none'");
    expect(headers["content-security-policy"], path).not.toMatch(/script-src[^;]*unsafe/);
    expect(headers["x-content-type-options"], path).toBe("nosniff");
    expect(headers["strict-transport-security"], path).toBeUndefined();
    const secure = await request.get(path, { headers: { "X-Forwarded-Proto": "https" } });
    expect(secure.headers()["strict-transport-security"], path).toBe("max-age=31536000");
  }
  const policy = async () => (await request.get("/login")).headers()["content-security-policy"];
  expect(await policy()).not.toBe(await policy());
});

test("markup that got into a page cannot run", async ({ page, policyViolations }) => {
  await page.goto("/login");
  await page.evaluate(() => {
    document.body.insertAdjacentHTML("beforeend", `<img src="data:," onerror="window.ran = true">`);
  });
  await expect.poll(() => policyViolations.splice(0)).toEqual([expect.stringContaining("script-src")]);
  expect(await page.evaluate(() => "ran" in window)).toBe(false);
});

test("the sign-in route refuses a large body", async ({ request }) => {
  const form = { email: "a".repeat(70_000) };
  expect((await request.post("/api/auth/callback/credentials", { form })).status()).toBe(413);
});
