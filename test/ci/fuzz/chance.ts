import { createHash } from 'node:crypto';

const SEED = process.env.FUZZ_SEED ?? '1';
const EFFORT = Number(process.env.FUZZ_EFFORT ?? 1);

export const rounds = (usual) => Math.ceil(usual * EFFORT);

/** Choices that follow from the seed and a name, so that a new sample changes the cases of no other. */
export function chanceFor(name) {
  let drawn = 0;
  const below = (limit) =>
    createHash('md5').update(`${SEED} ${name} ${drawn++}`).digest().readUInt32LE() % limit;
  return { below, pick: (choices) => choices[below(choices.length)], oneIn: (odds) => below(odds) === 0 };
}
