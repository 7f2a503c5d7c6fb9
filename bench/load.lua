-- For wrk: sends the requests in a file in turn, and prints what came of them as JSON.
local requests, sent = {}, 0

function init(args)
  local file = assert(io.open(args[1], 'rb'))
  for request in file:read('*a'):gmatch('.-\r\n\r\n') do requests[#requests + 1] = request end
  sent = tonumber(args[2])
end

function request()
  sent = sent + 1
  return requests[sent % #requests + 1]
end

function done(summary, latency)
  local errors = summary.errors
  io.write(string.format(
    '{"answers": %d, "bytes": %.0f, "microseconds": %d, "p99": %d, "failures": %d}\n',
    summary.requests, summary.bytes, summary.duration, latency:percentile(99),
    errors.connect + errors.read + errors.write + errors.status + errors.timeout))
end
