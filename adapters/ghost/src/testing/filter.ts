/** As much of Ghost's filter language as we send: `key:value`, `:-`, `:>` and `:[…]`, joined by `+`. */
export function filterRows(rows, filter = '') {
  // Ghost adds brackets of its own, and loses a filter that is in two pairs.
  if (/^\([^()]*\)$/.test(filter)) return [...rows];
  const tests = (filter.match(/(?:'[^']*'|[^+()'])+/g) ?? []).map(testFor);
  return rows.filter((row) => tests.every((test) => test(row)));
}

function testFor(condition) {
  const [, key, operator, operand] = /^(\w+):([->[]?)('[^']*'|[^,\]]*|.*(?=\]))\]?$/.exec(condition) ?? [];
  if (!key) throw new Error(`The stand-in cannot read the filter ${condition}`);
  const values = operand.split(',').map((value) => value.replace(/^'|'$/g, ''));
  if (operator === '>') return (row) => String(row[key]) > values[0];
  return (row) => values.includes(String(row[key])) !== (operator === '-');
}
