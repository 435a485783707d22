/** Seeded and quick, unless FUZZ_SECONDS asks for a long run with fresh inputs. */
export function fuzzing(numRuns: number) {
  const seconds = Number(process.env.FUZZ_SECONDS);
  return seconds > 0
    ? { numRuns: Number.MAX_SAFE_INTEGER, interruptAfterTimeLimit: seconds * 1000 }
    : { seed: 11, numRuns };
}

export const FUZZ_TIMEOUT = 120_000 + 1000 * Number(process.env.FUZZ_SECONDS ?? 0);
