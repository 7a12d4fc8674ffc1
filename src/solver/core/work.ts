/** Work that can be paused at each yield, so that its caller keeps the clock. It yields a promise to wait for it. */
export type Work<Outcome = void> = Generator<void | Promise<void>, Outcome>;

export function* awaited<Outcome>(promise: Promise<Outcome>): Work<Outcome> {
  const outcomes: Outcome[] = [];
  yield promise.then((outcome) => void outcomes.push(outcome));
  return outcomes[0];
}

/** For work that waits for nothing. */
export function finish<Outcome>(work: Work<Outcome>): Outcome {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** Does the work up to a time or a number of steps, and says whether it ended. It can be taken up again. */
export function* until(endsAt: number, work: Work<unknown>, steps = Infinity): Work<boolean> {
  while (steps-- > 0 && Date.now() < endsAt) {
    const step = work.next();
    if (step.done) return true;
    yield step.value;
  }
  return false;
}

/** Does `main` to its end, and gives `side` a part of the time. A quick job has no turns, so it always ends alike. */
export function* alongside(main: Work, side: Work, part: number): Work {
  if (yield* until(Date.now() + 500, main)) return;
  const turn = 100;
  while (!(yield* until(Date.now() + turn * (1 - part), main))) yield* until(Date.now() + turn * part, side);
}

/** Does the work until it ends or is no longer wanted. Now and then it lets in messages from the other worker. */
export async function carryOut(work: Work<unknown>, isWanted: () => boolean, afterPause: () => void): Promise<void> {
  for (let pauseAt = Date.now() + 100; isWanted();) {
    const step = work.next();
    if (step.done) return;
    if (step.value) await step.value;
    if (Date.now() < pauseAt) continue;
    await pause(0);
    afterPause();
    pauseAt = Date.now() + 100;
  }
}

/** Does the work to its end, with no clock. */
export function complete(work: Work): Promise<void> {
  return carryOut(
    work,
    () => true,
    () => undefined,
  );
}

export function pause(milliseconds: number): Promise<void> {
  return new Promise((resume) => setTimeout(resume, milliseconds));
}
