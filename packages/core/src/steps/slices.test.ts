import { expect, test } from 'vitest';
import { inSlices } from './slices.ts';
import { mapInSteps } from './steps.ts';

test('the event loop turns while long work goes on, and works take their turns in order', async () => {
  const done = [];
  function* untilTimerFires() {
    let hasFired = false;
    setTimeout(() => {
      hasFired = true;
    });
    for (let steps = 0; !hasFired && steps < 1e8; steps++) yield;
    done.push('long');
    return hasFired;
  }
  const results = [inSlices(untilTimerFires()), inSlices(mapInSteps(['short'], (name) => done.push(name)))];
  expect(await Promise.all(results)).toEqual([true, [2]]);
  expect(done).toEqual(['long', 'short']);
});

test('work that fails does not hold up the next', async () => {
  const failing = inSlices(mapInSteps(['{'], (text) => JSON.parse(text)));
  const next = inSlices(mapInSteps(['a', 'b'], (letter, index) => letter + index));
  await expect(failing).rejects.toThrow(SyntaxError);
  expect(await next).toEqual(['a0', 'b1']);
});
