-- Sends random requests of one kind, with the names of catalog.js, and counts the statuses.
local given, head = {}, nil
local threads = {}
statuses = {}

function setup(thread)
  table.insert(threads, thread)
end

function init(args)
  for _, argument in ipairs(args) do
    local name, value = argument:match("^(%a+)=(.*)$")
    if name then given[name] = tonumber(value) or value end
  end
  math.randomseed(given.seed)
  head = " HTTP/1.1\r\nHost: " .. wrk.host .. ":" .. wrk.port .. "\r\nAuthorization: Bearer " .. os.getenv("BENCH_KEY")
    .. "\r\nContent-Type: application/json\r\n"
end

local function below(bound)
  return math.random(bound) - 1
end

local function idempotency_key()
  local bound = 0x7fffffff
  return string.format("%08x-%08x-%08x-%08x", below(bound), below(bound), below(bound), below(bound))
end

local function fields()
  local number = given.first + below(given.agreements)
  local asset = number < given.crowded and "crowded" or "asset-" .. number
  return string.format('"subject":"user-%d-%d","action":"play","asset":"%s"', number, below(given.subjects), asset)
end

-- Each gives a path, a body, and whether to send an Idempotency-Key.
local kinds = {}

function kinds.license()
  return "/v1/licenses", "{" .. fields() .. "}", true
end

function kinds.check()
  return "/v1/check", "{" .. fields() .. "}", false
end

function kinds.batch()
  local items = {}
  for index = 1, given.batch do
    items[index] = "{" .. fields() .. ',"idempotencyKey":"' .. idempotency_key() .. '"}'
  end
  return "/v1/licenses/batch", '{"requests":[' .. table.concat(items, ",") .. "]}", false
end

function kinds.stream()
  local body = '{"subject":"member-%d","action":"play","asset":"title-%d","context":{"device":"device-%d"}}'
  return "/v1/licenses", body:format(below(given.members), below(given.titles), below(3)), true
end

function kinds.renewal()
  return string.format("/v1/licenses/lic_%d_000000000000/renew", given.first + below(given.leases)), "", true
end

function request()
  local path, body, has_key = kinds[given.kind]()
  local key_header = has_key and "Idempotency-Key: " .. idempotency_key() .. "\r\n" or ""
  return "POST " .. path .. head .. key_header .. "Content-Length: " .. #body .. "\r\n\r\n" .. body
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
