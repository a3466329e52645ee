import { override } from 'boundkit';
import { expect, test } from 'vitest';
import { isCollected } from '../support/gc.js';

test.each([
  ['an active handle keeps its target', false],
  ['a dropped handle lets its target go', true],
])('%s', async (_, isDropped) => {
  let handle;
  const collected = await isCollected(() => {
    const target = { run: Number };
    handle = override(target, 'run', String);
    if (isDropped) handle.drop();
    return target;
  });
  expect([collected, handle.active]).toEqual([isDropped, !isDropped]);
});
