import { expect, test } from "vitest";
import { openTestService } from "@/test/service";
import { addUser } from "@/test/users";
import { createToken } from "../tokens/create-token";
import { revokeToken } from "../tokens/revoke-token";
import { dismissConnectHint, showsConnectHint } from "./connect-hint";

test("the hint goes for whoever dismisses it, and for everyone and for good once an app connects", async () => {
  const { service, admin } = await openTestService();
  const [ann, bob] = [await addUser(admin, "ann", "viewer"), await addUser(admin, "bob", "editor")];
  await dismissConnectHint(ann.context);
  const { id, secret } = await createToken(admin, { name: "shop", type: "frontend" });
  const count = { flag: "a", environment: "development", app: "demo", variant: "", on: 1, off: 0 };
  service.usage.add([count], bob.context.actor);
  await service.usage.flush();
  expect([await showsConnectHint(ann.context), await showsConnectHint(bob.context)]).toEqual([false, true]);

  service.tokens.find(secret);
  await service.tokens.flush();
  expect(await showsConnectHint(bob.context)).toBe(false);
  await revokeToken(admin, { id });
  expect(await showsConnectHint(bob.context)).toBe(false);
});
