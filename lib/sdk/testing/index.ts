export { type MemoryProvider, memoryProvider, type TestValue, type TestValues } from "./memory-provider";
export { type TestFeed, testFeed } from "./react-feed";
export { type TestClient, testClient } from "./test-client";
