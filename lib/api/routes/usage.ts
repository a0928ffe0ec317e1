import { z } from "zod";
import { reportUsage, usageReportSchema } from "@/lib/service/usage/report-usage";
import { type Route, route } from "../route";
import { environmentQuery } from "../schemas/common";

export const usageRoutes: Route[] = [
  route({
    method: "POST",
    path: "/api/sdk/usage",
    tag: "SDK",
    summary: "Report how often flags were checked",
    access: "evaluate",
    sdk: true,
    query: environmentQuery,
    body: usageReportSchema,
    response: z.object({ accepted: z.literal(true) }),
    status: 202,
    handle({ context, query, body }) {
      reportUsage(context, { ...query, ...body });
      return { accepted: true };
    },
  }),
];
