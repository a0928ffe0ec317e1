import { z } from "zod";
import { followAgain, readMirror, takeOver } from "@/lib/service/mirror/manage-mirror";
import { type Route, route } from "../route";
import { savedSchema } from "../schemas/changes";

const tag = "Unleash";
const statusSchema = z.object({
  url: z.string().nullable(),
  environment: z.string().nullable(),
  following: z.boolean(),
  flags: z.int().describe("How many states are mirrored."),
  fetchedAt: z.string().nullable(),
  error: z.string().nullable(),
  warnings: z.array(z.string()),
});

export const mirrorRoutes: Route[] = [
  route({
    method: "GET",
    path: "/api/unleash",
    tag,
    summary: "How following an Unleash is going",
    access: "read",
    response: statusSchema,
    handle: ({ context }) => readMirror(context),
  }),
  route({
    method: "POST",
    path: "/api/unleash/take-over",
    tag,
    summary: "Make the mirrored flags local, and stop following",
    access: "manage",
    response: savedSchema,
    handle: ({ context }) => takeOver(context),
  }),
  route({
    method: "POST",
    path: "/api/unleash/follow",
    tag,
    summary: "Follow again after a take-over",
    access: "manage",
    response: statusSchema,
    handle: ({ context }) => followAgain(context),
  }),
];
