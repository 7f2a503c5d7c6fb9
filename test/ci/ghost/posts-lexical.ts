// Posts as Ghost's editor saves them, so that Ghost itself renders each card.

export const PAYWALL = { type: 'paywall', version: 1 };

export const lexical = (...children) =>
  JSON.stringify({ root: { type: 'root', version: 1, format: '', indent: 0, direction: null, children } });

export function paragraph(text) {
  const run = { type: 'text', version: 1, text, format: 0, detail: 0, mode: 'normal', style: '' };
  return { type: 'paragraph', version: 1, format: '', indent: 0, direction: null, children: [run] };
}

export const card = (type, fields) => ({ type, version: 1, ...fields });

export function htmlCard(html, nonMember, memberSegment) {
  const visibility = {
    web: { nonMember, memberSegment },
    email: { memberSegment: 'status:free,status:-free' },
  };
  return card('html', { html, visibility });
}
