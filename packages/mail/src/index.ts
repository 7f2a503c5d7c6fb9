export type { Block, Letter, Letterhead, Unaddressed } from './letter.ts';
export { MAIL_QUEUE, type MailSettings, Outbox } from './outbox.ts';
export { sendBySmtp, trySmtp } from './smtp.ts';
