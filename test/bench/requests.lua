-- Sends random requests of one kind, with the names of catalog.js, and counts the answers.
local given, head, key = {}, nil, os.getenv("BENCH_KEY")
local threads = {}
-- Globals, so that done() can read them. wrk crashes on a table within a table.
answers, failures, turn = 0, {}, 0
ids, tokens, file = {}, {}, nil

function setup(thread)
  table.insert(threads, thread)
end

function init(args)
  for _, argument in ipairs(args) do
    local name, value = argument:match("^(%a+)=(.*)$")
    if name then given[name] = tonumber(value) or value end
  end
  math.randomseed(given.seed)
  head = " HTTP/1.1\r\nHost: " .. wrk.host .. ":" .. wrk.port .. "\r\nContent-Type: application/json\r\n"
  turn, file = given.turn, given.file
  if not file then return end
  for line in io.lines(file) do
    local id, token = line:match("^(%S+) (%S+)$")
    table.insert(ids, id)
    tokens[id] = token
  end
end

local function next_turn()
  turn = turn + 1
  return turn - 1
end

local function next_lease()
  return ids[next_turn() % #ids + 1]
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

-- Each gives a path, a body, whether to send an Idempotency-Key, and the bearer if that is not the API key.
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

local function stream(member, device)
  local body = '{"subject":"member-%d","action":"play","asset":"title-%d","context":{"device":"device-%d"%s}}'
  local territory = given.territories and string.format(',"territory":"T%d"', below(given.territories)) or ""
  return "/v1/licenses", body:format(member, below(given.titles), device, territory), true
end

function kinds.stream()
  return stream(below(given.members), below(3))
end

function kinds.firstStream()
  return stream(next_turn() * given.stride % given.members, 0)
end

function kinds.renewal()
  return string.format("/v1/licenses/lic_%d_000000000000/renew", given.first + below(given.leases)), "", true
end

function kinds.keyRenewal()
  return "/v1/licenses/" .. next_lease() .. "/renew", "", true
end

function kinds.tokenRenewal()
  local id = next_lease()
  return "/v1/licenses/" .. id .. "/renew", "", false, tokens[id]
end

function kinds.batchRenewal()
  local ids = {}
  for index = 1, given.batch do ids[index] = next_lease() end
  return "/v1/licenses/renew", '{"licenses":["' .. table.concat(ids, '","') .. '"]}', false
end

function request()
  local path, body, has_key, token = kinds[given.kind]()
  local key_header = has_key and "Idempotency-Key: " .. idempotency_key() .. "\r\n" or ""
  return "POST " .. path .. head .. "Authorization: Bearer " .. (token or key) .. "\r\n" .. key_header
    .. "Content-Length: " .. #body .. "\r\n\r\n" .. body
end

local function grants_in(body)
  local count, at = -1, 0
  repeat
    count, at = count + 1, body:find('"granted":true', at + 1, true)
  until not at
  return count
end

-- A batch is 200 whatever became of its items.
function response(status, _, body)
  local good = status > 201 and 0 or given.batch > 1 and grants_in(body) or 1
  answers = answers + good
  if good < given.batch then
    local cause = status .. " " .. (body:match('"code":"([%w_]+)"') or "not granted")
    failures[cause] = (failures[cause] or 0) + given.batch - good
  elseif given.kind == "tokenRenewal" then
    -- A player goes on with its newest token.
    tokens[body:match('"id":"([^"]+)"')] = body:match('"token":"([^"]+)"')
  end
end

local function save_leases(thread)
  local output, newest = assert(io.open(thread:get("file"), "w")), thread:get("tokens")
  for _, id in ipairs(thread:get("ids")) do output:write(id, " ", newest[id], "\n") end
  output:close()
end

function done(summary, latency)
  local thread, counts, errors = threads[1], {}, summary.errors
  if thread:get("file") then save_leases(thread) end
  for cause, count in pairs(thread:get("failures")) do
    table.insert(counts, string.format('"%s":%d', cause, count))
  end
  io.write(string.format('\n{"seconds":%f,"p99Ms":%f,"socketErrors":%d,"answers":%d,"turn":%d,"failures":{%s}}\n',
    summary.duration / 1e6, latency:percentile(99) / 1e3, errors.connect + errors.read + errors.write + errors.timeout,
    thread:get("answers"), thread:get("turn"), table.concat(counts, ",")))
end
