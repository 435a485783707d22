/** A fault in what the user gave us. Its message is complete, and is shown without a trace. */
export class InputError extends Error {
  override name = 'InputError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `code` of a system error, such as `ENOENT`. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error ? String(error.code) : undefined;
}

/** A handler for `catch` that gives nothing for an `InputError`, and throws any other error again. */
export function ignoreInputError(error: unknown): undefined {
  if (error instanceof InputError) return undefined;
  throw error;
}

export function unlessInputError<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    return ignoreInputError(error);
  }
}
