import { dashed, isJsonObject, type JsonObject } from '@open-membership/core';
import type { CredentialOptions, Removal } from '../public/credentials.ts';
import type {
  Bookmark,
  EpisodeState,
  PortcastDocument,
  Preferences,
  QueueItem,
  ShowRef,
  Subscription,
} from '../public/document.ts';
import { spellPath } from './judge.ts';
import { digestOf, isDigest, writableUrl } from './private-urls.ts';

type Part = Subscription | EpisodeState | Bookmark | QueueItem[] | Preferences | ShowRef;

/** It ends before the punctuation of a sentence around it. */
const URL_IN_TEXT = /[a-z][a-z\d+.-]{0,20}:\/\/(?:[^\s"<>]*[^\s"<>'.,;:!?)\]])?/gi;
const SECRET_FIELD =
  /(?:^|-)(?:pass(?:word|wd|phrase)|secret|(?:api|private|secret)-?key|(?:access|refresh|o?auth|bearer|session|feed|id|api)-?token|authorization|cookies?|jwt)$|^(?:token|auth|credentials?|session-?id)$/;
const AUTHORIZATION = /^(?:Bearer|DPoP) [\w.~+/=-]{16,}$|^eyJ[\w-]+\.[\w-]+\.[\w-]+$/;

/**
 * Takes the credentials out of a document, or out of a part of one, wherever they stand. What is given is not
 * changed. A part comes out the same alone as in its document, so references still match.
 */
export function withoutCredentials<Value extends Partial<PortcastDocument> | Part>(
  value: Value,
  options: CredentialOptions = {},
): Value {
  return new Remover(options).clean(value) as Value;
}

/** What stands for a URL in a file: itself, itself less a secret, or a digest. */
export function asWritten(url: string, privateUrls?: CredentialOptions['privateUrls']): string {
  return new Remover({ privateUrls }).clean(url) as string;
}

class Remover {
  readonly #options: CredentialOptions;
  readonly #path: (string | number)[] = [];
  /** Names and feed URLs come up again with every episode. */
  readonly #secretFields = new Map<string, boolean>();
  readonly #writableUrls = new Map<string, string>();

  constructor(options: CredentialOptions) {
    this.#options = options;
    for (const [url, publicUrl] of options.privateUrls ?? []) {
      const writable = publicUrl === undefined ? digestOf(url) : writableUrl(publicUrl);
      this.#writableUrls.set(url, writable).set(URL.parse(url)?.href ?? url, writable);
    }
  }

  clean(value: unknown): unknown {
    if (typeof value === 'string') return this.#cleanText(value);
    if (Array.isArray(value)) return value.map((item, index) => this.#at(index, () => this.clean(item)));
    return isJsonObject(value) ? this.#cleanObject(value) : value;
  }

  #cleanObject(object: JsonObject): JsonObject {
    const fields = new Map<string, unknown>();
    for (const [name, value] of Object.entries(object)) {
      const writableName = this.#cleanText(name);
      this.#at(writableName, () => {
        if (this.#isSecret(name, value)) return this.#report('nothing');
        const [earlier, cleaned] = [fields.get(writableName), this.clean(value)];
        // A show's private and public URLs may both be keys of `perFeed`.
        const united = isJsonObject(earlier) && isJsonObject(cleaned) ? { ...earlier, ...cleaned } : cleaned;
        fields.set(writableName, united);
      });
    }
    for (const name of ['feedUrl', 'enclosureUrl', 'imageUrl']) {
      const [url, refs = []] = [fields.get(name), fields.get('platformRefs')];
      if (typeof url !== 'string' || !isDigest(url) || !Array.isArray(refs)) continue;
      fields.delete(name);
      if (name !== 'imageUrl') fields.set('platformRefs', [...new Set([...refs, url])]);
    }
    return Object.fromEntries(fields);
  }

  #isSecret(name: string, value: unknown): boolean {
    if (typeof value !== 'string' || value === '') return false;
    if (!this.#secretFields.has(name)) this.#secretFields.set(name, SECRET_FIELD.test(dashed(name)));
    return this.#secretFields.get(name) === true;
  }

  #cleanText(text: string): string {
    if (AUTHORIZATION.test(text)) {
      this.#report('digest');
      return digestOf(text);
    }
    if (!text.includes('://')) return text;
    // Only in a field that is meant for a URL can a space be part of it.
    const isOneUrl =
      /^\s*[a-z][a-z\d+.:-]*:\/\//i.test(text) &&
      (!/[\s"<>]/.test(text) || /Url$/.test(String(this.#path.at(-1))));
    return isOneUrl ? this.#cleanUrl(text) : text.replace(URL_IN_TEXT, (url) => this.#cleanUrl(url));
  }

  #cleanUrl(text: string): string {
    const url = text.trim();
    const writable = this.#writableUrls.get(url) ?? writableUrl(url);
    this.#writableUrls.set(url, writable);
    if (writable === url) return text;
    this.#report(isDigest(writable) ? 'digest' : 'public-url');
    return writable;
  }

  #at<Result>(step: string | number, work: () => Result): Result {
    this.#path.push(step);
    const result = work();
    this.#path.pop();
    return result;
  }

  #report(left: Removal['left']): void {
    this.#options.onRemoved?.({ path: spellPath(this.#path), left });
  }
}
