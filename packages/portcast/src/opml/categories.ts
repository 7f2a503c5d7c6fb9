// OPML's `category` is a list of paths, such as `/Tech/News,/Weekly`. It has no escape for its own separators,
// so we percent-encode them.

export function tagsInCategory(category: string): string[] {
  return category
    .split(/[,/]/)
    .map((tag) => tag.trim().replace(/%2[5CF]/g, decodeURIComponent))
    .filter((tag) => tag !== '');
}

export function categoryOf(tags: string[]): string {
  return tags.map((tag) => `/${tag.replace(/[%,/]/g, encodeURIComponent)}`).join(',');
}
