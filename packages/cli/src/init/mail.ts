import { emailAddress, smtpUrl } from '../config/values.ts';
import { UsageError } from '../failures.ts';
import { fitting, type Interview, optional } from './interview.ts';
import { lines, type Section, scalar, variable } from './section.ts';

export async function askForMail(interview: Interview, isRequired: boolean): Promise<Section[]> {
  const owner = await interview.answer({
    flag: 'owner',
    message: 'What is your email address? It may open the dashboard.',
    fallback: '',
    read: optional(fitting(emailAddress)),
  });
  const owners = owner && {
    yaml: lines('# Who may open the dashboard at /admin.', `owners: ${scalar(owner)}`),
  };
  return [...(owners ? [owners] : []), await askForServer(interview, isRequired, owner)];
}

async function askForServer(interview: Interview, isRequired: boolean, owner?: string): Promise<Section> {
  const server = await interview.answer({
    flag: 'mail-server',
    message: `Which mail (SMTP) server sends sign-in links? ${isRequired ? "Mollie's receipts need one." : 'Enter skips it.'}`,
    example: 'smtp.example.com:587',
    fallback: isRequired ? undefined : '',
    read: optional(serverUrlOf),
  });
  if (!server) {
    const example = ['# mail:', `#   smtp: ${variable('SMTP_URL')}`, '#   from: hello@example.com'];
    return {
      yaml: lines('# Without mail, nobody can sign in to their account or to the dashboard.', example),
    };
  }
  if (server.username === '') await askForLogin(interview, server);
  const from = await interview.answer({
    flag: 'mail-from',
    message: 'From which address is mail sent?',
    fallback: owner,
    read: fitting(emailAddress),
  });
  return {
    yaml: lines('mail:', `  smtp: ${variable('SMTP_URL')}`, `  from: ${scalar(from)}`),
    secrets: { SMTP_URL: server.href },
  };
}

function serverUrlOf(answer: string): URL {
  if (answer.includes('://')) return new URL(fitting(smtpUrl)(answer));
  // Port 465 speaks TLS from the start.
  const url =
    /^[^\s/@?#]+$/.test(answer) && URL.parse(`${answer.endsWith(':465') ? 'smtps' : 'smtp'}://${answer}`);
  if (!url) throw new UsageError('It must be a host and perhaps a port, such as smtp.example.com:587.');
  return url;
}

async function askForLogin(interview: Interview, server: URL): Promise<void> {
  const user = await interview.answer({
    flag: 'mail-user',
    message: 'What is your user name there? Enter if it needs none.',
    fallback: '',
    read: encodeURIComponent,
  });
  if (user === '') return;
  server.username = user;
  server.password = await interview.answer({
    flag: 'mail-password',
    message: 'And the password?',
    isSecret: true,
    read: encodeURIComponent,
  });
}
