import { createClient } from "flagyard-sdk";
import { expect, onTestFinished, test } from "vitest";
import { approveRequest } from "@/lib/service/requests/decide";
import { startServer } from "../server";
import { openTestService } from "../service";
import { until } from "../until";
import { addUser } from "../users";

const FLAGS = ["harmless", "harmful"];
const STAGES = [
  { percent: 10, minSeconds: 0.2, minUnits: 100 },
  { percent: 25, minSeconds: 0.2, minUnits: 800 },
  { percent: 75, minSeconds: 0.2 },
  { percent: 100, minSeconds: 0 },
];

test("on two replicas that restart, a harmless release reaches everyone and a harmful one takes itself back", {
  timeout: 180_000,
}, async () => {
  const { admin, databaseUrl } = await openTestService();
  const settings = { DATABASE_URL: databaseUrl, FLAGYARD_ENVIRONMENT: "production" };
  const reviewer = (await addUser(admin, "reviewer", "editor")).context;
  const [one, other] = await Promise.all([startServer(settings), startServer(settings)]);
  onTestFinished(() => Promise.all([one.stop(), other.stop()]));
  const call = async (method, path, body?) => (await one.api(method, path, body)).json();
  const save = (...operations) => call("POST", "/api/changes", { operations });
  await save(...FLAGS.map((flag) => ({ op: "create", flag })));
  await save({ op: "define-environment", name: "production", definition: { protected: true } });

  const ids = {};
  for (const flag of FLAGS) {
    const metrics = [{ metric: `${flag} errors`, worse: "higher" }];
    const asked = await one.api("POST", "/api/rollouts", { flag, stages: STAGES, metrics });
    expect(asked.status).toBe(202);
    const [{ id }] = (await call("GET", "/api/requests")).data;
    const { preview } = await call("GET", `/api/requests/${id}`);
    await approveRequest(reviewer, id, { digest: preview.digest });
    ids[flag] = (await call("POST", `/api/requests/${id}/save`)).started[0].id;
  }

  const { secret } = await call("POST", "/api/tokens", { name: "shop", type: "backend" });
  const client = createClient({ url: other.url, token: secret, pollMs: 200 });
  onTestFinished(() => client.close());
  await client.ready();
  const users = Array.from({ length: 6000 }, (_, index) => ({ userId: `user-${index}` }));
  const reached = (flag) => users.filter((user) => client.isEnabled(flag, user)).length;
  /** One user in 50 meets an error anyway. With the broken release, one in 5 does. */
  async function visit(from, to, broken?) {
    for (let index = from; index < to; index++)
      for (const flag of FLAGS) {
        const isBroken = client.isEnabled(flag, users[index]) && flag === broken;
        if (index % (isBroken ? 5 : 50) === 0) client.track(`${flag} errors`, users[index]);
      }
    await client.flush();
  }
  const read = (flag) => call("GET", `/api/rollouts/${ids[flag]}`);
  async function reach(flag, field, value) {
    let last;
    const arrived = async () => {
      last = await read(flag);
      return last[field] === value && last;
    };
    return until(arrived, () => `${flag}: ${last.sentence}`);
  }
  const heard = async () => {
    const [{ revision }] = (await call("GET", "/api/history")).data;
    await expect.poll(() => client.describe().revision).toBeGreaterThanOrEqual(revision);
  };

  await heard();
  await visit(0, 2000);
  for (const flag of FLAGS) await reach(flag, "percent", 25);
  await other.kill();
  await Promise.all([one.restart(), other.restart()]);
  await heard();
  await visit(2000, 6000, "harmful");
  const rollouts = [
    await reach("harmless", "status", "completed"),
    await reach("harmful", "status", "rolled-back"),
  ];
  await heard();
  expect(FLAGS.map(reached)).toEqual([users.length, 0]);

  const told = [];
  for (const { flag, steps } of rollouts) {
    const { data } = await call("GET", `/api/history?flag=${flag}&environment=production`);
    const own = data.filter(({ actor }) => actor === "Rollout").reverse();
    told.push(own.map(({ comment }) => comment));
    expect(steps.flatMap(({ revision }) => revision ?? []).slice(1)).toEqual(
      own.map(({ revision }) => revision),
    );
    expect(steps[0].text).toBe("Started at 10%, approved by reviewer@example.test.");
    for (const { effects } of own) expect(effects).toMatchObject([{ flag }]);
  }
  expect(told).toEqual([
    [
      expect.stringMatching(/^Advanced from 10% to 25%: no harm found among \d+ users\./),
      expect.stringMatching(
        /^Advanced from 25% to 75%: .* points is not ruled out\. Above 50% the comparison ends/,
      ),
      "Completed at 100%: the stage has had its time.",
    ],
    [
      expect.stringMatching(/^Advanced from 10% to 25%/),
      expect.stringMatching(/^Rolled back at 25%: harmful errors rose from [\d.]+% to \d+% of users$/),
    ],
  ]);
  expect((await call("GET", "/api/requests?view=closed")).data).toHaveLength(2);
  expect(one.output() + other.output()).not.toContain("A background job failed");
});
