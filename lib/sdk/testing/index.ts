export { type MemoryProvider, memoryProvider, type TestValue, type TestValues } from "./memory-provider";
export { type TestFeed, testFeed } from "./react-feed";
export { type FullTestClient, type TestClient, testClient } from "./test-client";
