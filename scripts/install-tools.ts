import { getMdbook, installPreCommit, MDBOOK_04, MDBOOK_05 } from './tools.js';

// The tools that `npm test` does not fetch by itself, since they take minutes.
const results = {
  [`mdBook ${MDBOOK_05}`]: getMdbook(MDBOOK_05),
  [`mdBook ${MDBOOK_04}`]: getMdbook(MDBOOK_04),
  'pre-commit': installPreCommit(),
};
for (const [tool, present] of Object.entries(results)) {
  console.log(
    present
      ? `${tool} is ready.`
      : `${tool} could not be installed. It needs cargo or pip on PATH.`,
  );
  if (!present) process.exitCode = 1;
}
