import { type Html, html } from '@open-membership/core';

// The pieces that forms are made of.

export interface Form {
  action: string;
  /** Present where the form acts for whoever is signed in. */
  browser?: { formToken: string };
  hidden?: Record<string, string | undefined>;
  className?: string;
}

export function form({ action, browser, hidden, className = 'stack' }: Form, content: Html): Html {
  const fields = Object.entries({ ...hidden, form_token: browser?.formToken }).map(
    ([name, value]) => value !== undefined && html`<input type="hidden" name="${name}" value="${value}">`,
  );
  return html`<form method="post" action="${action}" class="${className}">${fields}${content}</form>`;
}

export interface EmailField {
  label: string;
  name?: string;
  value?: string;
  hint?: string;
  isOptional?: boolean;
  /** The browser must not fill in its own user's. */
  isAnothers?: boolean;
}

export function emailField({ label, name = 'email', value, hint, isOptional, isAnothers }: EmailField): Html {
  const autocomplete = isAnothers ? 'off' : 'email';
  return html`<label class="field">${label}
${hint !== undefined && html`<span class="small">${hint}</span>`}
<input type="email" name="${name}" value="${value}" maxlength="255" autocomplete="${autocomplete}"${!isOptional && html` required`}></label>`;
}

export interface Field {
  label: string;
  name: string;
  type?: 'text' | 'date' | 'search';
  value?: string;
  hint?: string;
}

/** One that may be left empty. */
export function field({ label, name, type = 'text', value, hint }: Field): Html {
  return html`<label class="field">${label}
${hint !== undefined && html`<span class="small">${hint}</span>`}
<input type="${type}" name="${name}" value="${value}" maxlength="255" autocomplete="off"></label>`;
}

export interface Option {
  value: string;
  label: string;
  note?: string;
}

/** One of them is always chosen: `chosen` if it is among them, else the first. */
export function options(name: string, all: Option[], chosen?: string): Html[] {
  const checked = all.find(({ value }) => value === chosen) ?? all[0];
  return all.map(
    (option) => html`<label class="option">
<input type="radio" name="${name}" value="${option.value}"${option === checked && html` checked`}>
<span><strong>${option.label}</strong>${option.note && html`<span class="small">${option.note}</span>`}</span></label>`,
  );
}

export function tabs(label: string, all: { label: string; url: string; isCurrent: boolean }[]): Html | false {
  const links = all.map(
    (tab) => html`<a href="${tab.url}"${tab.isCurrent && html` aria-current="true"`}>${tab.label}</a>`,
  );
  return all.length > 1 && html`<nav class="tabs" aria-label="${label}">${links}</nav>`;
}

export function facts(rows: [label: string, value: string | false | undefined][]): Html {
  return html`<dl class="facts">${rows.map(([label, value]) => value && html`<dt>${label}</dt><dd>${value}</dd>`)}</dl>`;
}

export function notice(text: string | undefined): Html | false {
  return text !== undefined && html`<p class="notice" role="status">${text}</p>`;
}

export function problem(text: string | undefined): Html | false {
  return text !== undefined && html`<p class="notice problem" role="alert">${text}</p>`;
}

/** A URL or a secret, with a button that shows only where its script runs. */
export function copyable(value: string): Html {
  return html`<div class="address"><code>${value}</code><button type="button" data-copy aria-live="polite" hidden>Copy</button></div>`;
}
