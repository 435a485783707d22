// The `command` by which mdBook starts the preprocessor. Each one here works on every system.
import path from 'node:path';
import { findUp, repositoryRoot } from '../book/disk.js';
import { isInside, relativePosix } from '../book/paths.js';

const IN_PROJECT = 'node_modules/mdbook-spec-tools/dist/mdbook-spec.cjs';

/**
 * On Windows npm installs `mdbook-spec.cmd`, which a shell finds by its bare name and mdBook does not.
 * `supports` is answered at once, so that a missing command fails the build instead of being skipped.
 */
const THROUGH_SHELL = `node -e "process.argv[1] || process.exit(child_process.spawnSync('mdbook-spec', { shell: true, stdio: 'inherit' }).status ?? 1)"`;

/** Nothing where mdBook's default, the bare name, will do. */
export function commandFor(bookRoot: string, platform: NodeJS.Platform): string | undefined {
  const project = findUp(bookRoot, IN_PROJECT);
  // Those who clone the repository do not have what is installed above it.
  if (project && isInside(repositoryRoot(bookRoot) ?? project, project))
    return `node ${relativePosix(bookRoot, path.join(project, IN_PROJECT))}`;
  return platform === 'win32' ? THROUGH_SHELL : undefined;
}

export function commandValue(command: string): string {
  return command.includes('"') ? `'''${command}'''` : `"${command}"`;
}
