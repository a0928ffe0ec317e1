import { z } from "zod";
import { openApiDocument } from "../openapi";
import { type Route, route } from "../route";
import { accessLogRoute } from "./access-log";
import { catalogueRoutes } from "./catalogue";
import { changeRoutes } from "./changes";
import { cleanUpRoutes } from "./clean-up";
import { compareRoute } from "./compare";
import { definitionRoutes } from "./definitions";
import { eventRoutes } from "./events";
import { experimentRoutes } from "./experiments";
import { fileRoutes } from "./files";
import { flagRoutes } from "./flags";
import { historyRoutes } from "./history";
import { mirrorRoutes } from "./mirror";
import { ofrepRoutes } from "./ofrep";
import { requestRoutes } from "./requests";
import { revisionStreamRoute } from "./revision-stream";
import { rolloutRoutes } from "./rollouts";
import { sdkRoutes } from "./sdk";
import { serverRoutes } from "./server";
import { teamRoutes } from "./teams";
import { tokenRoutes } from "./tokens";
import { unleashRoutes } from "./unleash";
import { usageRoutes } from "./usage";
import { userRoutes } from "./users";
import { webhookRoutes } from "./webhooks";
import { workspaceRoutes } from "./workspaces";

let document: object | undefined;

/** The first match answers, so a fixed path stands before a parameter that could take its place. */
export const ROUTES: readonly Route[] = [
  ...flagRoutes,
  ...changeRoutes,
  ...catalogueRoutes,
  revisionStreamRoute,
  ...historyRoutes,
  ...requestRoutes,
  ...rolloutRoutes,
  ...fileRoutes,
  ...sdkRoutes,
  ...definitionRoutes,
  ...usageRoutes,
  ...eventRoutes,
  ...experimentRoutes,
  ...cleanUpRoutes,
  compareRoute,
  ...unleashRoutes,
  ...mirrorRoutes,
  ...ofrepRoutes,
  ...workspaceRoutes,
  ...tokenRoutes,
  ...userRoutes,
  ...teamRoutes,
  accessLogRoute,
  ...webhookRoutes,
  ...serverRoutes,
  route({
    method: "GET",
    path: "/api/openapi.json",
    tag: "Server",
    summary: "This reference, as OpenAPI 3.1",
    access: "public",
    response: z.looseObject({ openapi: z.string() }),
    handle({ context }) {
      document ??= openApiDocument(ROUTES, context.service.settings.basePath);
      return document;
    },
  }),
];
