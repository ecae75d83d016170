/** Lets long work in the worker make way for messages, so that a cancel or a step is seen at once. */

const SLICE_MILLISECONDS = 30;

/** Returns a function to await between small units of work. */
export function pacer(): () => Promise<void> {
  let resumed = performance.now();
  return async () => {
    if (performance.now() - resumed < SLICE_MILLISECONDS) return;
    await new Promise((resolve) => setTimeout(resolve));
    resumed = performance.now();
  };
}
