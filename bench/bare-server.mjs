// The baselines: node:http sending one file's bytes, compressing them first, or sending 304, and doing nothing else.
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { gzip } from 'node:zlib';

const body = readFileSync(String(process.argv[2]));
const type = { 'Content-Type': 'application/rss+xml' };
const headers = { ...type, 'Content-Length': body.length };
const server = createServer((request, response) => {
  if (request.headers['if-none-match']) response.writeHead(304).end();
  else if (!request.headers['accept-encoding']) response.writeHead(200, headers).end(body);
  else {
    gzip(body, (_error, bytes) =>
      response
        .writeHead(200, { ...type, 'Content-Encoding': 'gzip', 'Content-Length': bytes.length })
        .end(bytes),
    );
  }
});
server.listen(0, '127.0.0.1', () => {
  const { port } = /** @type {import('node:net').AddressInfo} */ (server.address());
  console.error(`Serving on 127.0.0.1:${port}.`);
});
