// Preloaded into the server, since no config leads Mollie's SDK elsewhere. It does what sandbox/src/mollie/client.ts does.
const http = require('node:http');
const https = require('node:https');
const sdk = require('@mollie/api-client');

const { createMollieClient } = sdk;
sdk.createMollieClient = (options) => {
  const { Agent } = https;
  https.Agent = http.Agent;
  try {
    return createMollieClient({ ...options, apiEndpoint: `${process.env.MOLLIE_SANDBOX}/v2/` });
  } finally {
    https.Agent = Agent;
  }
};
