// Excel loads the page hidden to calculate cells, and keeps it running when the pane is closed. Nothing heavy should
// start unseen.
let isShown = true;
const waiting = new Set<() => void>();

export function markShown(): void {
  isShown = true;
  const tasks = [...waiting];
  waiting.clear();
  tasks.forEach((task) => task());
}

/** A task that is asked for several times while the pane is hidden runs once. */
export function whenShown(task: () => void): void {
  if (isShown) task();
  else waiting.add(task);
}

export function trackVisibility(startsHidden: boolean): void {
  isShown = !startsHidden;
  // The pane may open before Office's handler is in place, so any sign of a user counts too.
  for (const sign of ["focus", "pointerover", "resize"]) addEventListener(sign, () => innerWidth > 0 && markShown());
  Office.addin
    .onVisibilityModeChanged(({ visibilityMode }) => (visibilityMode === "Hidden" ? (isShown = false) : markShown()))
    .catch(markShown);
}
