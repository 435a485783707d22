import type { Diagnosis } from '../../base/diagnosis.js';
import { InputError } from '../../base/errors.js';
import { describePlace, type Place, type Problem } from '../source.js';
import type { KeyPath } from '../toml/outline.js';

/** A fault in `book.toml`. It ends a command, and is a finding in a workspace that stays open. */
export class ConfigError extends InputError {
  readonly problem: Problem;

  /** `key` is the one at fault, and is absent for a syntax error. */
  constructor(
    place: Place,
    diagnosis: Diagnosis,
    readonly key?: KeyPath,
  ) {
    const line = place.end === 0 && key ? place.file.path : describePlace(place);
    const column = key ? '' : `:${place.file.position(place.start).column}`;
    super(`${line}${column}: ${diagnosis.message}`);
    this.problem = { id: 'config-invalid', place, ...diagnosis };
  }
}
