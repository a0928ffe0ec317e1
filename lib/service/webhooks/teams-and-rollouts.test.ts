import { Webhook } from "standardwebhooks";
import { expect, test } from "vitest";
import { eventually, openWithWebhooks, startSending } from "@/test/webhooks";
import { saveChanges } from "../changes/save-changes";
import { startRollout } from "../rollouts/start-rollout";
import { pauseRollout, rollBackRollout } from "../rollouts/steer";
import { deleteTeam } from "../teams/delete-team";
import { putTeam } from "../teams/put-team";

const stages = [50, 100].map((percent) => ({ percent, minSeconds: 3600 }));

test("a team's webhook hears of what reaches its flags, also through a cascade, and of nothing else", async () => {
  const { service, admin, call, addWebhook, toggle, sql } = await openWithWebhooks();
  const save = (...operations) => saveChanges(admin, { operations });
  await putTeam(admin, { name: "billing" });
  const refused = await call("POST", "/api/webhooks", {
    name: "Typo",
    url: "http://127.0.0.1/",
    teams: ["biling"],
  });
  expect(JSON.stringify(refused.body)).toContain("there is no team 'biling'");
  await save(
    { op: "create", flag: "unrelated" },
    { op: "create", flag: "invoices", definition: { owner: "billing", default: true, requires: ["search"] } },
  );
  const [team, staging] = [
    await addWebhook({ teams: ["billing"] }),
    await addWebhook({ teams: ["billing"], environments: ["staging"] }),
  ];
  let seen = 0;
  async function heard() {
    const events = (await team.log())
      .map(({ event }) => event)
      .reverse()
      .slice(seen);
    seen += events.length;
    return events;
  }
  const schedule = (flag) =>
    call("POST", "/api/changes", {
      at: "2999-01-01T00:00:00Z",
      operations: [{ op: "set", flag, enabled: true }],
    });

  await save({ op: "set", flag: "unrelated", enabled: true, environment: "production" });
  await pauseRollout(
    admin,
    (await startRollout(admin, { flag: "unrelated", stages, environment: "staging" })).id,
  );
  await schedule("unrelated");
  expect(await heard()).toEqual([]);

  await toggle();
  expect(await heard()).toEqual(["changes.saved"]);
  await sql("update flag_states set enabled = false where flag = 'search' and environment = 'production'");
  await eventually(heard).toEqual(["changes.saved"]);
  await schedule("search");
  expect(await heard()).toEqual(["schedule.created"]);
  await service.cache.sync();
  await pauseRollout(
    admin,
    (await startRollout(admin, { flag: "search", stages, environment: "production" })).id,
  );
  expect(await heard()).toEqual(["rollout.started", "changes.saved", "rollout.paused"]);
  await save({ op: "set", flag: "unrelated", enabled: false, environment: "production" });
  expect(await staging.log()).toEqual([]);

  await sql("update flags set owner = null where key = 'invoices'");
  await toggle("staging");
  expect(await heard()).toEqual(["changes.saved"]);
  await expect(deleteTeam(admin, { name: "billing" })).rejects.toThrow("the webhook 'Hook' is limited to it");
});

test("a rollback is delivered, as signed JSON and in Slack's form", async () => {
  const { service, admin, addWebhook } = await openWithWebhooks();
  const events = ["rollout.rolled-back"];
  const [json, slack] = [await addWebhook({ events }), await addWebhook({ events, format: "slack" })];
  const { id } = await startRollout(admin, { flag: "search", stages, environment: "production" });
  await rollBackRollout(admin, id);
  startSending(service);
  await eventually(() => [json.received.length, slack.received.length]).toEqual([1, 1]);
  const [{ body, headers }] = json.received;
  const summary = expect.stringMatching(/^Rollout of search in production\. Rolled back/);
  const url = `https://flags.example/rollouts/${id}`;
  expect(new Webhook(json.secret).verify(body, headers)).toMatchObject({
    type: "rollout.rolled-back",
    data: {
      summary,
      url,
      rollout: { id, status: "rolled-back" },
      effects: [{ flag: "search", to: "nobody" }],
    },
  });
  const [{ json: message }] = slack.received;
  expect(message.blocks[0].text).toMatchObject({ type: "plain_text", text: summary });
  expect(message.text).toContain(`<${url}|Open in Flagyard>`);
});
