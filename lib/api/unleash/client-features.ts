import type { IncomingMessage } from "node:http";
import { FlagyardError } from "@/lib/engine/model/errors";
import { memo } from "@/lib/engine/model/memo";
import type { Snapshot } from "@/lib/engine/model/types";
import type { Context } from "@/lib/service/context";
import { jsonBytes } from "@/lib/system/json-bytes";
import { inSlices } from "@/lib/system/slices";
import { type PreparedAnswer, sharedAnswer } from "../prepared-answer";
import { buildFeed, type Feed, featurePieces } from "./feed";
import { channelFor } from "./feed-channel";

/** SDKs know segments from version 4.2.0 of the specification. */
function needsInlineSegments({ headers }: IncomingMessage): boolean {
  const version = String(headers["unleash-client-spec"]);
  const major = Number.parseInt(version, 10);
  return !(major > 4 || (major === 4 && Number(version.split(".")[1]) >= 2));
}

const answerOf = memo((feed: Feed) => {
  const { snapshot, inline, hash, segments } = feed;
  const query = { environment: snapshot.environment, inlineSegmentConstraints: inline };
  return sharedAnswer(`W/"${hash}"`, () =>
    jsonBytes(
      { version: 2, features: featurePieces(feed), ...(!inline && { segments: segments.values() }), query },
      2,
    ),
  );
});

/** The answer to `GET /api/client/features`, made once for each content. */
export function clientFeatures(
  context: Context,
  request: IncomingMessage,
  query: URLSearchParams,
): Promise<PreparedAnswer> {
  return channelFor(context, query, needsInlineSegments(request)).current().then(answerOf);
}

/** One feature as JSON, with its segments inlined. */
export async function clientFeature(snapshot: Snapshot, name: string): Promise<string> {
  const { features } = await inSlices(
    buildFeed(snapshot, { inline: true, wanted: ({ key }) => key === name }),
  );
  const found = features.get(name);
  if (!found) throw new FlagyardError("not_found", `There is no flag '${name}'.`);
  return found.piece.json;
}
