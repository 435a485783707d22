// Looks at the disk again and again, as often as that is cheap.

const MIN_POLL_MS = 500;
/** On a large book or a slow disk, the pause between two looks is this many times as long as a look. */
const POLL_REST = 100;
const MAX_POLL_MS = 5000;
/** The quickest of this many counts, since on a busy machine any one look may have had to wait. */
const LOOKS = 4;

/** Gives the function that stops it. */
export function poll(look: () => void): () => void {
  let timer: NodeJS.Timeout;
  let times = [0];
  const wait = (): void => {
    const pause = Math.min(MAX_POLL_MS, Math.max(MIN_POLL_MS, Math.min(...times) * POLL_REST));
    timer = setTimeout(() => {
      const start = performance.now();
      look();
      times = [...times, performance.now() - start].slice(-LOOKS);
      wait();
    }, pause).unref();
  };
  wait();
  return () => clearTimeout(timer);
}
