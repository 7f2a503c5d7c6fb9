/** Exact arithmetic, since shares of shares in floating point lose or invent a unit. Always in lowest terms. */
export interface Fraction {
  over: bigint;
  /** Positive. */
  under: bigint;
}

export const ZERO: Fraction = { over: 0n, under: 1n };

/** To six decimals, which is finer than any percentage or position in a feed. */
export function fractionOf(value: number): Fraction {
  return reduced(BigInt(Math.round(value * 1e6)), 1_000_000n);
}

export function whole(value: bigint): Fraction {
  return { over: value, under: 1n };
}

export function plus(a: Fraction, b: Fraction): Fraction {
  return reduced(a.over * b.under + b.over * a.under, a.under * b.under);
}

export function minus(a: Fraction, b: Fraction): Fraction {
  return plus(a, { over: -b.over, under: b.under });
}

/** `part` out of `all` of the amount. */
export function portion(amount: Fraction, part: Fraction, all: Fraction): Fraction {
  return reduced(amount.over * part.over * all.under, amount.under * part.under * all.over);
}

/** The whole units in it, and none where it is negative. */
export function unitsIn({ over, under }: Fraction): bigint {
  return over > 0n ? over / under : 0n;
}

export function compare(a: Fraction, b: Fraction): number {
  return Math.sign(Number(a.over * b.under - b.over * a.under));
}

function reduced(over: bigint, under: bigint): Fraction {
  let [divisor, rest] = [under, over < 0n ? -over : over];
  while (rest > 0n) [divisor, rest] = [rest, divisor % rest];
  return { over: over / divisor, under: under / divisor };
}
