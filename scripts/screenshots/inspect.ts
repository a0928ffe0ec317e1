import { join } from "node:path";
import type { Page, ViewportSize } from "@playwright/test";
import axe, { type RunOptions } from "axe-core";
import type { Screen } from "./screens";

export const DESKTOP: ViewportSize = { width: 1400, height: 900 };
export const PHONE: ViewportSize = { width: 390, height: 844 };

/** The schemes differ only in their colours. */
const SCHEMES: ["light" | "dark", RunOptions][] = [
  ["light", {}],
  ["dark", { runOnly: ["color-contrast", "link-in-text-block"] }],
];

async function violations(options: RunOptions): Promise<string[]> {
  const injected = (window as unknown as { axe: typeof axe }).axe;
  const found = await injected.run(document, { ...options, resultTypes: ["violations"] });
  return found.violations.map(
    ({ id, impact, nodes }) => `axe ${id} (${impact}) ×${nodes.length}: ${nodes[0]?.html.slice(0, 160)}`,
  );
}

/** Shoots the open screen at each width in each scheme, and gives what is wrong with it. */
export async function inspect(page: Page, { name, phoneOnly }: Screen, folder: string): Promise<string[]> {
  const faults: string[] = [];
  await page.evaluate(`${axe.source};undefined`);
  for (const [width, size] of Object.entries(
    phoneOnly ? { phone: PHONE } : { desktop: DESKTOP, phone: PHONE },
  )) {
    await page.setViewportSize(size);
    const fullPage = await page.evaluate(
      () => !document.querySelector("[role=dialog]") && document.body.scrollHeight < 3000,
    );
    for (const [colorScheme, options] of SCHEMES) {
      await page.emulateMedia({ colorScheme });
      await page.screenshot({
        path: join(folder, `${name}.${width}.${colorScheme}.png`),
        fullPage,
        animations: "disabled",
      });
      for (const fault of await page.evaluate(violations, options))
        faults.push(`${width}, ${colorScheme}: ${fault}`);
    }
    const overflow = await page.evaluate(() => document.documentElement.scrollWidth - window.innerWidth);
    if (overflow > 0) faults.push(`${width}: ${overflow}px too wide`);
  }
  return faults;
}
