import { configDefaults, defineConfig } from "vitest/config";

// No test is timed: the limits only end one that hangs.
const MINUTE = 60_000;

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts", "bench/*.test.ts"],
    // These need the network or more than Node: `npm run test:package`, `test:browser` and `test:slurm`.
    exclude: [...configDefaults.exclude, "test/package/**", "test/browser/**", "test/slurm/**"],
    tags: [
      { name: "long", description: "Takes many seconds. `npm run test:long` runs these, and `npm test` the rest." },
    ],
    maxWorkers: "100%",
    isolate: false,
    testTimeout: 5 * MINUTE,
    hookTimeout: 5 * MINUTE,
  },
});
