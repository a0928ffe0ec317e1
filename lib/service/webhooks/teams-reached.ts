import { type SQL, sql } from "drizzle-orm";
import { flags } from "@/db/schema/catalogue";
import { requests } from "@/db/schema/requests";
import { rolloutSteps } from "@/db/schema/studies";
import { webhooks } from "@/db/schema/webhooks";

/** Of a webhook. `reached` selects a `team` and an `environment`, which is null for all of them. */
function hearsOf(reached: SQL): SQL {
  const { teams, environments } = webhooks;
  return sql`(${teams} = '[]' or exists (
    select from (${reached}) as reached
    where ${teams} ? reached.team and (${environments} = '[]' or coalesce(${environments} ? reached.environment, true))))`;
}

/** As `flagyard_teams_reached` does for a revision, from the request's stored plan. */
export function passesTeamsForRequest(id: number): SQL {
  return hearsOf(sql`
    select team, part ->> 'environment' as environment
    from ${requests}
    cross join jsonb_array_elements(${requests.changes} || coalesce(${requests.effects}, '[]')) as part
    left join ${flags} on ${flags.key} = part ->> 'flag'
    cross join unnest(array[${flags.owner}, part #>> '{from,owner}', part #>> '{to,owner}']) as team
    where ${requests.id} = ${id}`);
}

/** A step that saves nothing, such as a hold, concerns those whom the earlier ones reached. */
export function passesTeamsForRollout(id: number): SQL {
  return hearsOf(sql`
    select step.* from ${rolloutSteps}, flagyard_teams_reached(${rolloutSteps.revision}) as step
    where ${rolloutSteps.study} = ${id}`);
}
