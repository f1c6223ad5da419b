import { defineConfig } from "vitest/config";

// No test is timed: the limit only ends one that hangs.
const LIMIT = 5 * 60_000;

export default defineConfig({
  test: { include: ["test/slurm/*.test.ts"], testTimeout: LIMIT, hookTimeout: LIMIT, fileParallelism: false },
});
