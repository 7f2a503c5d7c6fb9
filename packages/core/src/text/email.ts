/** Letters of any script, but none of the punctuation by which a mail header would read it as more than an address. */
const ADDRESS = /^[^\s\p{Cc}@"<>()[\]\\,;:]{1,64}@([\p{L}\p{M}\p{N}-]+\.)+[\p{L}\p{M}\p{N}-]{2,}$/u;

export function isEmailAddress(text: string): boolean {
  return text.length <= 255 && ADDRESS.test(text);
}
