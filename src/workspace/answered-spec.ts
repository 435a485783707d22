// Finishes a `Spec` with the standard library's answers, and uses the time that rustdoc takes to give them.
import { type Draft, loadSpec } from '../spec/load.js';
import { type Spec } from '../spec/spec.js';
import type { Services } from './services.js';

/** It gets a `Spec` in which no standard library link is resolved yet. */
export type Meanwhile = (unanswered: Spec) => void;

/** Whether work outlasts this turn of the event loop. */
async function isWaiting(work: Promise<unknown>): Promise<boolean> {
  let timer: NodeJS.Immediate | undefined;
  const nextTurn = new Promise<boolean>((resolve) => (timer = setImmediate(resolve, true)));
  try {
    return await Promise.race([work.then(() => false), nextTurn]);
  } finally {
    // A caller that awaits only us never lets the loop turn, and the timers would pile up.
    clearImmediate(timer);
  }
}

export async function answeredSpec(
  draft: Draft,
  { answer }: Services,
  meanwhile?: Meanwhile,
): Promise<Spec> {
  const answers = answer(draft.questions);
  if (await isWaiting(answers)) {
    meanwhile?.(loadSpec(draft, new Map()));
    draft.reuse.cache.save();
  }
  return loadSpec(draft, await answers);
}
