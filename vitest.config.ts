import { defineConfig } from 'vitest/config';

const SLOW = 'test/**/*.slow.test.ts';

// Many tests run the real mdBook, rustdoc, git or a browser.
const patience = { testTimeout: 120_000, hookTimeout: 300_000 };

export default defineConfig({
  test: {
    globalSetup: 'test/support/global-setup.ts',
    maxWorkers: '100%',
    projects: [
      { test: { name: 'quick', include: ['test/**/*.test.ts'], exclude: [SLOW], ...patience } },
      { test: { name: 'slow', include: [SLOW], ...patience } },
    ],
  },
});
