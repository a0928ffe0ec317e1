export { type Connection, fetchFlags, remoteFeed } from "./remote";
export { FlagRequestError } from "./request";
export type {
  ChosenVariant,
  EvaluatedFlag,
  EvaluationContext,
  FlagAnswer,
  FlagFeed,
  FlagQuery,
  Key,
  Register,
} from "./types";
