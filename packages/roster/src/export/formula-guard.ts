// A spreadsheet runs a cell that starts with one of these, in either width, unless an apostrophe comes first.
// Text that has such apostrophes of its own gets one more, so that taking one away always restores it.
const LIKE_A_FORMULA = /^'*(?:[\t\r]|\s*[=+\-@＝＋－＠])/;

export function guarded(text: string): string {
  return LIKE_A_FORMULA.test(text) ? `'${text}` : text;
}

export function unguarded(cell: string): string {
  return cell.startsWith("'") && LIKE_A_FORMULA.test(cell) ? cell.slice(1) : cell;
}
