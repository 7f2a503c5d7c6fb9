import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** The build keeps `assets` one folder up from the code, as it is here. */
function assetFile(name: string): string {
  return fileURLToPath(new URL(`../assets/${name}`, import.meta.url));
}

/** Browsers hash an inline style or script after turning its line ends into line feeds. */
function inlineAsset(name: string): string {
  return readFileSync(assetFile(name), 'utf8').replaceAll('\r\n', '\n');
}

export const RENEW_AUDIO_FILE = assetFile('renew.mp3');
export const PAGE_STYLES = inlineAsset('pages.css');
export const DASHBOARD_STYLES = inlineAsset('dashboard.css');
export const COPY_SCRIPT = inlineAsset('copy.js');
