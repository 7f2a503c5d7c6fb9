export type { Block, Letter, Letterhead, Unaddressed } from './letter.ts';
export { type MailSettings, Outbox } from './outbox.ts';
export { sendBySmtp, trySmtp } from './smtp.ts';
