import { randomUUID } from 'node:crypto';
import { type Finding, failed, findingsOf, messageOf, passed, warned } from '@open-membership/core';
import { sendBySmtp, trySmtp } from '@open-membership/mail';
import type { Settings } from '../config/settings.ts';

export async function checkMail(
  { mail, publication }: Settings,
  testMailTo?: string,
): Promise<Finding | Finding[]> {
  if (!mail) {
    return (testMailTo === undefined ? warned : failed)(
      'There is no mail server, so members get no welcome and nobody can sign in.',
      'Add "mail" to the config, with smtp and from.',
    );
  }
  const { host, username } = new URL(mail.smtpUrl);
  try {
    await trySmtp(mail);
  } catch (error) {
    return failed(
      `${host} does not let us in: ${messageOf(error)}`,
      'Check the host, port, user and password in mail.smtp. Port 465 takes smtps://, and some hosting companies block mail ports.',
    );
  }
  const connection = passed(`${host} ${username ? 'accepts the login' : 'answers'}.`);
  if (testMailTo === undefined) return connection;
  const send = async (): Promise<Finding> => {
    const blocks = ['Your mail works. If this came as spam, set up SPF and DKIM with your mail provider.'];
    await sendBySmtp(mail, randomUUID(), {
      to: testMailTo,
      subject: `A test from ${publication.name}`,
      blocks,
    });
    return passed('The server took the test letter. See that it arrives.');
  };
  return [
    connection,
    ...(await findingsOf(send, 'Check that your mail provider lets you send as mail.from.')),
  ];
}
