// Answers questions for the standard library without waiting for rustdoc, which is asked afterwards.
import type { StdAnswer, StdResolver } from '../std/types.js';

type Answers = Map<string, StdAnswer>;

/** A path that is being typed changes with each key, and only the last is worth a run. */
const SETTLE_MS = 300;
/** How many answers are kept beyond the most that the book has asked for at once. */
const SPARE = 1000;

/**
 * What is new is answered by `index` at once. When the questions have settled `std` gets them, and
 * `onChange` is called if any of its answers differs.
 */
export function lateAnswerer(
  index: StdResolver,
  std: StdResolver,
  onChange: () => void,
): (questions: ReadonlySet<string>) => Promise<Answers> {
  const known: Answers = new Map();
  const confirmed = new Set<string>();
  let latest: ReadonlySet<string> = new Set();
  let most = 0;
  let timer: NodeJS.Timeout | undefined;
  let queue = Promise.resolve();

  const confirm = async (): Promise<void> => {
    if (std.isRetryDue()) confirmed.clear();
    let differs = false;
    for (const [question, answer] of await std.resolve(
      [...latest].filter((each) => !confirmed.has(each)),
    )) {
      differs ||= JSON.stringify(answer) !== JSON.stringify(known.get(question));
      known.set(question, answer);
      confirmed.add(question);
    }
    if (differs) onChange();
  };
  const confirmSoon = (): void => {
    clearTimeout(timer);
    // A failure leaves the index's answers in place, and `std` has told of it.
    const enqueue = (): void => void (queue = queue.then(confirm).catch(() => undefined));
    timer = setTimeout(enqueue, SETTLE_MS).unref();
  };

  return async (questions) => {
    latest = questions;
    most = Math.max(most, questions.size);
    const open = [...questions].filter((question) => !confirmed.has(question));
    if (open.length > 0 || std.isRetryDue()) confirmSoon();
    const fresh = await index.resolve(open.filter((question) => !known.has(question)));
    for (const [question, answer] of fresh) known.set(question, answer);
    const answers = new Map([...known].filter(([question]) => questions.has(question)));
    if (known.size > most + SPARE) {
      for (const question of known.keys())
        if (!questions.has(question) && known.delete(question)) confirmed.delete(question);
    }
    return answers;
  };
}
