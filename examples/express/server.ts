import express from 'express';
import { createOpenMembership } from 'open-membership/express';

const membership = await createOpenMembership({ config: 'open-membership.yaml', log: console });

const app = express();
// Before any body parser, since webhooks are signed over their raw bytes.
app.use(membership.router);
app.use(express.json());
app.get('/', (_request, response) => {
  response.send('<h1>Field Notes</h1><p><a href="/members/subscribe">Become a member</a></p>');
});

const server = app.listen(Number(process.env.PORT ?? 3000), '127.0.0.1', (error) => {
  if (error) throw error;
  console.log('Listening:', JSON.stringify(server.address()));
});

for (const signal of ['SIGINT', 'SIGTERM']) {
  process.once(signal, () => server.close(() => membership.close()));
}
