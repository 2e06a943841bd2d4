// Each write is a script, so that the entries, their ages and their size stay in step among many writers.

/** The braces keep the keys in one slot of a cluster. */
export const VERSION = 'mapless:{metadata}:version';
export const ENTRIES = 'mapless:{metadata}:entries';
export const KEYS = [ENTRIES, 'mapless:{metadata}:seen', 'mapless:{metadata}:bytes', VERSION];

/** The first argument is the format version. A newer engine may have taken the cache over since it was opened. */
const PRELUDE = `
local version = redis.call('GET', KEYS[4])
if version and version ~= ARGV[1] then return redis.error_reply('ERR its format is now ' .. version) end
local bytes = tonumber(redis.call('GET', KEYS[3]) or '0')
-- These fail for a key of another type, before anything is written.
redis.call('ZCARD', KEYS[2])
if redis.call('HLEN', KEYS[1]) == 0 then bytes = 0 end
redis.call('SET', KEYS[4], ARGV[1])
local function drop(key)
  local length = redis.call('HSTRLEN', KEYS[1], key)
  if redis.call('HDEL', KEYS[1], key) == 1 then bytes = bytes - #key - length end
  redis.call('ZREM', KEYS[2], key)
end`;

/** Then the bound, and the key, the time and the value of each entry. */
export const PUT = `${PRELUDE}
for at = 3, #ARGV, 3 do
  local key, value = ARGV[at], ARGV[at + 2]
  drop(key)
  if #key + #value <= tonumber(ARGV[2]) then
    redis.call('HSET', KEYS[1], key, value)
    redis.call('ZADD', KEYS[2], ARGV[at + 1], key)
    bytes = bytes + #key + #value
  end
end
while bytes > tonumber(ARGV[2]) do
  local oldest = redis.call('ZRANGE', KEYS[2], 0, 0)[1]
  if not oldest then break end
  drop(oldest)
end
redis.call('SET', KEYS[3], bytes)`;

/** Then the keys. */
export const DELETE = `${PRELUDE}
for at = 2, #ARGV do drop(ARGV[at]) end
redis.call('SET', KEYS[3], bytes)`;
