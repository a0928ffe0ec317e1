import { expect, test } from "vitest";
import type { Operation } from "../model/operations";
import { emptySnapshot } from "../model/snapshot";
import { plan } from "../plan/plan";
import { describeChange, describeMainChange } from "./describe-change";
import { describeNewFlag } from "./describe-new-flag";
import { titleOf } from "./describe-title";

const { next: base } = plan(emptySnapshot("production"), [
  { op: "create", flag: "search", definition: { default: true } },
  { op: "create", flag: "semantic", definition: { default: true, requires: ["search"], tags: ["old"] } },
  { op: "define-pack", pack: "ai", definition: { flags: ["semantic"] } },
  { op: "define-workspace", workspace: "acme", definition: {} },
]);

const everyone = { name: "default" };
const edit = (definition): Operation => ({ op: "edit", flag: "semantic", definition });

// biome-ignore format: a case is one line
test.each<[Operation, string, string]>([
  [{ op: "set", flag: "search", enabled: false }, "Turn off semantic in production because search goes off.", "Turned off semantic in production because search went off."],
  [{ op: "pack", pack: "ai", enabled: false }, "Turn off semantic in production with the pack ai.", "Turned off semantic in production with the pack ai."],
  [{ op: "override", flag: "search", workspace: "acme", enabled: false }, "Turn off search for workspace acme in production.", "Turned off search for workspace acme in production."],
  [{ op: "rules", flag: "search", rules: [everyone] }, "Add a rule to search in production: add “Everyone”.", "Added a rule to search in production: added “Everyone”."],
  [edit({ label: "Smart", tags: ["new"] }), "Edit semantic: set its label to “Smart”; add the tag new; remove the tag old.", "Edited semantic: set its label to “Smart”; added the tag new; removed the tag old."],
  [edit({ requires: [], serverOnly: true }), "Edit semantic: stop requiring search; hide it from browsers.", "Edited semantic: stopped requiring search; hid it from browsers."],
  [edit({ archived: true }), "Archive semantic.", "Archived semantic."],
  [{ op: "delete", flag: "semantic" }, "Edit the pack ai because semantic is being removed: remove semantic.", "Edited the pack ai because semantic was removed: removed semantic."],
  [{ op: "confirm", envVar: "KEY", confirmed: true }, "Confirm that KEY is set in production.", "Confirmed that KEY is set in production."],
  [{ op: "define-environment", name: "qa", definition: {} }, "Create the environment qa.", "Created the environment qa."],
])("%j reads as an order, then as a record", (operation, planned, done) => {
  const { changes } = plan(base, [operation]);
  expect(changes.map((change) => describeChange(change, { tense: "planned" }))).toContain(planned);
  expect(changes.map((change) => describeChange(change, { tense: "done" }))).toContain(done);
});

test("a title is the comment's first line, or else the main change by its label", () => {
  const { changes } = plan(base, [{ op: "set", flag: "search", enabled: false }]);
  const main = describeMainChange(changes, { tense: "planned", labelOf: (key) => key.toUpperCase() });
  expect(titleOf(" ", main, changes.length)).toBe("Turn off SEARCH in production, and 1 more change");
  expect(titleOf("Outage\r\nThe index is down", main, changes.length)).toBe("Outage");
});

test("a new flag is described in sentences", () => {
  expect(describeNewFlag(base.flags.get("semantic"))).toBe("On by default. Requires search. Tagged old.");
});
