import fc from 'fast-check';
import { expect, it } from 'vitest';
import { measureJson } from './measure-json.ts';

function measured(value) {
  if (typeof value !== 'object' || value === null) return { levels: 0, values: 1 };
  const parts = Object.values(value).map(measured);
  return {
    levels: 1 + Math.max(0, ...parts.map(({ levels }) => levels)),
    values: parts.reduce((sum, { values }) => sum + values, 1),
  };
}

it('JSON is measured as if it had been parsed', () => {
  const agrees = (value, indent) => {
    expect(measureJson(JSON.stringify(value, null, indent))).toEqual(measured(value));
  };
  fc.assert(fc.property(fc.jsonValue(), fc.nat(2), agrees), { seed: 1 });
  agrees(['\\', '",[', { '{': [] }]);
});
