export const FLAG_COUNT = 1_000;

export const flagName = (index: number): string => `flag-${String(index).padStart(4, "0")}`;

/** Flags with a 50% rollout each, every other one switched on, as Unleash exports them. Both servers import this. */
export function workload(count = FLAG_COUNT): object {
  const names = Array.from({ length: count }, (_, index) => flagName(index));
  return {
    features: names.map((name) => ({ name, type: "release", project: "default" })),
    featureStrategies: names.map((name) => ({
      id: name,
      featureName: name,
      name: "flexibleRollout",
      parameters: { rollout: "50", stickiness: "default", groupId: name },
      constraints: [],
    })),
    featureEnvironments: names.map((name, index) => ({
      name,
      featureName: name,
      environment: "development",
      enabled: index % 2 === 0,
    })),
    contextFields: [],
    featureTags: [],
    segments: [],
    tagTypes: [],
  };
}
