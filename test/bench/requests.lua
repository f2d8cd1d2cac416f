-- Asks for licenses on random agreements of catalog.js, each with a random idempotency key, and counts the statuses.
local first, agreements, crowded, subjects, batch, head
local threads = {}
statuses = {}

function setup(thread)
  table.insert(threads, thread)
end

function init(args)
  first, agreements, crowded = tonumber(args[1]), tonumber(args[2]), tonumber(args[3])
  subjects, batch = tonumber(args[4]), tonumber(args[5])
  math.randomseed(tonumber(args[6]))
  head = "POST /v1/licenses" .. (batch > 1 and "/batch" or "") .. " HTTP/1.1\r\nHost: " .. wrk.host .. ":" .. wrk.port
    .. "\r\nAuthorization: Bearer " .. os.getenv("BENCH_KEY") .. "\r\nContent-Type: application/json\r\n"
end

local function below(bound)
  return math.random(bound) - 1
end

local function idempotency_key()
  local bound = 0x7fffffff
  return string.format("%08x-%08x-%08x-%08x", below(bound), below(bound), below(bound), below(bound))
end

local function fields()
  local number = first + below(agreements)
  local asset = number < crowded and "crowded" or "asset-" .. number
  return string.format('"subject":"user-%d-%d","action":"play","asset":"%s"', number, below(subjects), asset)
end

function request()
  local body, key_header = nil, ""
  if batch > 1 then
    local items = {}
    for index = 1, batch do
      items[index] = "{" .. fields() .. ',"idempotencyKey":"' .. idempotency_key() .. '"}'
    end
    body = '{"requests":[' .. table.concat(items, ",") .. "]}"
  else
    body = "{" .. fields() .. "}"
    key_header = "Idempotency-Key: " .. idempotency_key() .. "\r\n"
  end
  return head .. key_header .. "Content-Length: " .. #body .. "\r\n\r\n" .. body
end

function response(status)
  statuses[status] = (statuses[status] or 0) + 1
end

function done(summary, latency)
  local counts = {}
  for status, count in pairs(threads[1]:get("statuses")) do
    table.insert(counts, string.format('"%d":%d', status, count))
  end
  local errors = summary.errors
  io.write(string.format('\n{"seconds":%f,"p99Ms":%f,"socketErrors":%d,"statuses":{%s}}\n',
    summary.duration / 1e6, latency:percentile(99) / 1e3,
    errors.connect + errors.read + errors.write + errors.timeout, table.concat(counts, ",")))
end
