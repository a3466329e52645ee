const GARBAGE_BYTES = 16 * 2 ** 20;
const MAX_STEPS = 100;
const STEP_MS = 25;

/** A widget that is called during a collection survives it, so one collection is not always enough. */
const WANTED_COLLECTIONS = 3;

const canaries = new FinalizationRegistry<() => void>((report) => report());

/** Makes garbage until an unreferenced element is seen to go, and says whether it went. */
async function awaitCollection(): Promise<boolean> {
  let collected = false;
  canaries.register(document.createElement('div'), () => {
    collected = true;
  });
  for (let step = 0; step < MAX_STEPS && !collected; step++) {
    new ArrayBuffer(GARBAGE_BYTES);
    await new Promise((resolve) => setTimeout(resolve, STEP_MS));
  }
  return collected;
}

/** A page cannot order a collection, only make one worthwhile. Resolves to whether one was seen. */
export async function provokeCollection(): Promise<boolean> {
  let seen = 0;
  while (seen < WANTED_COLLECTIONS && (await awaitCollection())) seen++;
  return seen > 0;
}
