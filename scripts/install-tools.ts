// `npm run tools`: installs what `npm test` does not fetch by itself, since it takes minutes.
import {
  getMdbook,
  installPreCommit,
  installRuntime,
  installSchemaChecker,
  MDBOOK_04,
  MDBOOK_05,
  RUNTIMES,
} from './tools.js';

const results = new Map<string, unknown>([
  [`mdBook ${MDBOOK_05}`, getMdbook(MDBOOK_05)],
  [`mdBook ${MDBOOK_04}`, getMdbook(MDBOOK_04)],
  ['pre-commit', installPreCommit()],
  ['check-jsonschema', installSchemaChecker()],
]);
for (const runtime of process.platform === 'linux' ? RUNTIMES : [])
  results.set(`Node ${runtime.node} with npm ${runtime.npm}`, installRuntime(runtime));
for (const [tool, present] of results) {
  console.log(
    present
      ? `${tool} is ready.`
      : `${tool} could not be installed. This needs cargo, pip and npm on PATH.`,
  );
  if (!present) process.exitCode = 1;
}
