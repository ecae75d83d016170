/** Does work only when what it depends on has changed, as React's effects do. */

export function whenChanged(): (causes: unknown[], work: () => void) => void {
  let before: unknown[] | undefined;
  return (causes, work) => {
    if (before && causes.every((cause, i) => cause === before?.[i])) return;
    before = causes;
    work();
  };
}
