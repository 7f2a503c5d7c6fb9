/** For limits that must hold before `JSON.parse`, whose values take up to thirty times the memory of their text. */
export function measureJson(text: string): { levels: number; values: number } {
  let [depth, levels, values] = [0, 0, 1];
  let hasJustOpened = false;
  for (let index = 0; index < text.length; index++) {
    const character = text.charAt(index);
    if (character <= ' ') continue;
    const closes = character === '}' || character === ']';
    if (character === ',' || (hasJustOpened && !closes)) values++;
    hasJustOpened = character === '{' || character === '[';
    if (hasJustOpened) levels = Math.max(levels, ++depth);
    else if (closes) depth--;
    else if (character === '"')
      for (index++; index < text.length && text[index] !== '"'; index++) if (text[index] === '\\') index++;
  }
  return { levels, values };
}
