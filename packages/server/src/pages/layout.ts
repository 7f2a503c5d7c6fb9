import { hash } from 'node:crypto';
import { basePathOf, feedUrl, Html, html, PATHS } from '@open-membership/core';
import type { Response } from 'express';
import { COPY_SCRIPT, PAGE_STYLES } from '../assets.ts';
import type { Services } from '../services.ts';
import { accentStyles, type Brand } from './brand.ts';

export interface Page {
  title: string;
  head?: Html;
  body: Html;
  isWide?: boolean;
  /** In place of the members' header, with the styles that its pages need. */
  frame?: { header: Html; styles: Styles };
  /** Search engines may list it. */
  isPublic?: boolean;
  /** One of its forms redirects to another site or an app, which browsers hold against `form-action`. */
  leadsAway?: boolean;
}

interface Styles {
  css: string;
  /** What lets it through the content security policy. */
  source: string;
}

const SCRIPT_SOURCE = hashSource(COPY_SCRIPT);
const stylesByBrand = new WeakMap<Brand, Styles>();

/** Where one of our pages is, for a link, a form or a redirect. */
export function pathTo({ catalog }: Services, path: string, query?: Record<string, string>): string {
  return basePathOf(catalog.provider) + path + (query ? `?${new URLSearchParams(query)}` : '');
}

export function sendPage(services: Services, response: Response, page: Page): void {
  const { brand } = services.settings;
  const { name } = services.billing.publication;
  const styles = [stylesOf(brand), ...(page.frame ? [page.frame.styles] : [])];
  response.set('Content-Security-Policy', policyFor(page, styles)).type('html');
  if (!page.isPublic) response.set('X-Robots-Tag', 'noindex');
  response.send(
    html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${page.title} · ${name}</title>
${brand.logoFile !== undefined && html`<link rel="icon" href="${pathTo(services, PATHS.logo)}">`}
${page.head}
${styles.map(({ css }) => html`<style>${new Html(css)}</style>`)}
</head>
<body>
${page.frame?.header ?? header(services)}
<main class="${page.isWide ? 'wide' : 'narrow'}">${page.body}</main>
${footer(services)}
<script>${new Html(COPY_SCRIPT)}</script>
</body>
</html>`.markup,
  );
}

export function message(title: string, text: Html, reloadSeconds?: number): Page {
  return {
    title,
    head:
      reloadSeconds === undefined ? undefined : html`<meta http-equiv="refresh" content="${reloadSeconds}">`,
    body: html`<h1>${title}</h1><p>${text}</p>`,
  };
}

export function logo(services: Services): Html | false {
  return (
    services.settings.brand.logoFile !== undefined && html`<img src="${pathTo(services, PATHS.logo)}" alt="">`
  );
}

function stylesOf(brand: Brand): Styles {
  let styles = stylesByBrand.get(brand);
  if (!styles) {
    styles = inlineStyles(accentStyles(brand) + PAGE_STYLES);
    stylesByBrand.set(brand, styles);
  }
  return styles;
}

export function inlineStyles(css: string): Styles {
  return { css, source: hashSource(css) };
}

function hashSource(inline: string): string {
  return `'sha256-${hash('sha256', inline, 'base64')}'`;
}

function policyFor({ leadsAway }: Page, styles: Styles[]): string {
  return [
    "default-src 'none'",
    `style-src ${styles.map(({ source }) => source).join(' ')}`,
    `script-src ${SCRIPT_SOURCE}`,
    "img-src 'self'",
    "base-uri 'none'",
    "frame-ancestors 'none'",
    ...(leadsAway ? [] : ["form-action 'self'"]),
  ].join('; ');
}

function header(services: Services): Html {
  const { publication, outbox } = services.billing;
  return html`<header class="bar">
<a class="brand" href="${pathTo(services, PATHS.subscribe)}">${logo(services)}${publication.name}</a>
${outbox !== undefined && html`<a href="${pathTo(services, PATHS.account)}">Your account</a>`}
</header>`;
}

function footer(services: Services): Html {
  const { catalog, settings } = services;
  const links: [string, string | undefined][] = [
    ['Public feed', feedUrl(catalog.provider, '')],
    ['Redeem a gift', catalog.gifts.length > 0 ? pathTo(services, PATHS.redeem) : undefined],
    ['Terms', settings.brand.termsUrl],
    ['Privacy', settings.brand.privacyUrl],
  ];
  return html`<footer><div class="bar">
${links.map(([label, url]) => url !== undefined && html`<a href="${url}">${label}</a>`)}
</div></footer>`;
}
