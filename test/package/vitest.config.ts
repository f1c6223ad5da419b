import { defineConfig } from "vitest/config";

// Installing from git installs the build tools and builds, which is slow with an empty cache.
const LIMIT = 15 * 60_000;

export default defineConfig({
  test: { include: ["test/package/*.test.ts"], testTimeout: LIMIT, hookTimeout: LIMIT, fileParallelism: false },
});
