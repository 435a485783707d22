import { defineConfig } from 'vitest/config';

const SLOW = 'test/**/*.slow.test.ts';
// Their stand-ins for rustdoc are scripts, which Windows cannot start as programs.
const WITH_FAKE_PROGRAMS = ['test/std/{rustdoc,toolchain}.test.ts'];

// Many tests run the real mdBook, rustdoc, git or a browser.
const patience = { testTimeout: 120_000, hookTimeout: 300_000 };

export default defineConfig({
  test: {
    globalSetup: 'test/support/global-setup.ts',
    maxWorkers: '100%',
    projects: [
      {
        test: {
          name: 'quick',
          include: ['test/**/*.test.ts'],
          exclude: [SLOW, ...(process.platform === 'win32' ? WITH_FAKE_PROGRAMS : [])],
          // Loading the sources anew for each file would take longer than most files do.
          isolate: false,
          ...patience,
        },
      },
      { test: { name: 'slow', include: [SLOW], ...patience } },
    ],
  },
});
