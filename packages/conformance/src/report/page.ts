import { hash } from 'node:crypto';
import { type Markup, markup } from './markup.ts';

const STYLES = `
:root { color-scheme: light dark; --ink: #1c1f23; --paper: #fff; --soft: #555c66; --line: #d4d8de; --well: #f4f5f7;
  --pass: #146c2e; --fail: #b3261e; --link: #0b57d0; }
@media (prefers-color-scheme: dark) { :root { --ink: #e7e9ec; --paper: #15171a; --soft: #a9b0ba; --line: #3a3f46;
  --well: #202328; --pass: #7fd693; --fail: #ffaba3; --link: #a8c7fa; } }
* { box-sizing: border-box; }
body { margin: 0; background: var(--paper); color: var(--ink); font: 1rem/1.5 system-ui, sans-serif; }
main { max-width: 52rem; margin: 0 auto; padding: 1rem 1rem 4rem; overflow-wrap: anywhere; }
a { color: var(--link); }
h2 { margin-top: 2.5rem; }
h3 { margin: 0; font-size: 1rem; }
article, details { border-top: 1px solid var(--line); padding: .75rem 0; }
article p { margin: .25rem 0 0; }
small, .skip { color: var(--soft); }
.pass { color: var(--pass); }
.fail { color: var(--fail); }
table { border-collapse: collapse; width: 100%; overflow-wrap: normal; }
th, td { border-top: 1px solid var(--line); padding: .4rem .3rem; text-align: right; }
th:first-child { text-align: left; }
summary { cursor: pointer; }
pre { background: var(--well); padding: .75rem; white-space: pre-wrap; font-size: .85rem; }
label { display: block; margin-top: 1.25rem; font-weight: 600; }
input, button { font: inherit; padding: .6rem; }
input:not([type=checkbox]) { display: block; width: 100%; }
button { margin-top: 1.5rem; padding-inline: 1.5rem; }
`;

/** It is in the page too, since a saved report has no headers. */
export const CONTENT_POLICY = `default-src 'none'; style-src 'sha256-${hash('sha256', STYLES, 'base64')}'; form-action 'self'; base-uri 'none'`;

export function page(title: string, body: Markup): string {
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${CONTENT_POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${{ html: STYLES }}</style>
</head>
<body><main>
<h1>${title}</h1>
${body}
</main></body>
</html>
`.html;
}
