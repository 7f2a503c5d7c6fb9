/** "1 item", "2 items". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** A publisher's value, for a message. */
export function quoted(text: string | undefined): string {
  if (text === undefined) return 'nothing';
  return `"${text.length > 300 ? `${text.slice(0, 300)}…` : text}"`;
}
