import { InputError } from '../base/errors.js';
import { describeProblem } from '../book/source.js';
import { exportSpec } from '../export/export.js';
import type { Export } from '../export/schema.js';
import { unreadFiles } from '../spec/problems.js';
import type { Snapshot } from './snapshot.js';

/** Every rule and production. It refuses a book of which some part cannot be read. */
export async function exportBook(
  snapshot: Snapshot,
  nameOf: (file: string) => string,
): Promise<Export> {
  const spec = await snapshot.spec();
  const [problem] = unreadFiles(spec.book, spec.pages);
  if (problem) throw new InputError(`The export would be incomplete. ${describeProblem(problem)}`);
  if (spec.book.inventory.sources.length === 0) {
    throw new InputError(
      `There is no chapter in ${nameOf(snapshot.config.src) || 'this folder'}. Name the folder of a book.`,
    );
  }
  return exportSpec(spec, snapshot.services.cache);
}
