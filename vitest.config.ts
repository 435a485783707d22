import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Many tests run the real mdBook, rustdoc, git or a browser.
  test: {
    globalSetup: 'test/support/global-setup.ts',
    include: ['test/**/*.test.ts'],
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
});
