import { evaluatorOf } from "@/lib/engine/evaluate/evaluator";
import { forOthers } from "@/lib/engine/evaluate/for-others";
import { isForBrowsers } from "@/lib/engine/model/definition";
import { outcomesOf, withDetails, withExposures } from "@/lib/sdk/evaluated-flags";
import type { Context } from "@/lib/service/context";
import { answerHead, type FlagsQuery } from "@/lib/service/sdk/evaluate-flags";
import { etagOf } from "./etag";
import { evaluatedList } from "./evaluated-list";
import type { PreparedAnswer } from "./prepared-answer";

const flagsFor = evaluatedList(
  ({ flags, environment }) =>
    [...flags.values()].filter((flag) => isForBrowsers(flag, environment)).map(({ key }) => key),
  (snapshot, key, evaluation, variant, exposures) => {
    const plain = outcomesOf(snapshot, key)[evaluation.enabled ? "on" : "off"];
    if (!plain) return undefined;
    const value = evaluatorOf(snapshot).valueFor(key, evaluation, variant);
    const flag = withDetails(plain, evaluation, variant, value);
    return exposures ? withExposures(flag, exposures, (each) => snapshot.flags.get(each)?.serverOnly) : flag;
  },
  { alsoReads: forOthers, withExposures: true },
);

/** The answer of `/api/sdk/flags`: what `evaluateFlags` gives, as bytes. */
export async function sdkFlags(caller: Context, query: FlagsQuery): Promise<PreparedAnswer> {
  const { snapshot, head } = answerHead(caller, query);
  const list = await flagsFor(snapshot, head.context);
  const warning = head.warning ?? list.warning;
  return {
    // Without the revision, so that a save elsewhere does not make every client download again.
    etag: etagOf(head.environment + list.etag),
    warning,
    body: () => list.between('{"flags":', `,${JSON.stringify({ ...head, warning }).slice(1)}`),
  };
}
