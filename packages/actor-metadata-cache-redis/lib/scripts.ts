// Each write is a script, so that the entries, their ages, their size and their index stay in step among many writers.
import { INDEX_LAYOUT } from '@mapless/metadata';

const { mark, keyLength, recordLength } = INDEX_LAYOUT;

/** The braces keep all keys in one slot of a cluster. */
export const PREFIX = 'mapless:{metadata}';
export const VERSION = `${PREFIX}:version`;
export const ENTRIES = `${PREFIX}:entries`;
export const KEYS = [ENTRIES, `${PREFIX}:seen`, `${PREFIX}:bytes`, VERSION, `${PREFIX}:index`];

/** What a script gives if some entries are not in the index. It has then done nothing else. */
export const BEHIND = 'behind';

/**
 * The first argument is the format version. A newer engine may have taken the cache over since it was opened.
 *
 * An entry counts in the size and the index just if it is in `seen`. Redis may evict any of the keys, so both sorted
 * sets have the member `!`. Where one lacks it, all three are started anew, and the entries are adopted again.
 */
const PRELUDE = `
local entries, seen, size, index = KEYS[1], KEYS[2], KEYS[3], KEYS[5]
local version = redis.call('GET', KEYS[4])
if version and version ~= ARGV[1] and version ~= '1' then return redis.error_reply('ERR its format is now ' .. version) end
-- These fail for a key of another type, before anything is written.
local bytes = tonumber(redis.call('GET', size) or '')
local count, counted = redis.call('HLEN', entries), redis.call('ZCARD', seen) - 1
local inStep = redis.call('ZSCORE', index, '!') and redis.call('ZSCORE', seen, '!') and version == ARGV[1] and bytes
  and counted <= count

local function prepare()
  -- A server that is full refuses this, and so the whole script.
  redis.call('SET', KEYS[4], ARGV[1])
  if not inStep then
    redis.call('UNLINK', seen, index)
    redis.call('ZADD', seen, '+inf', '!')
    redis.call('ZADD', index, 0, '!')
    redis.call('SET', size, 0)
    bytes, counted = 0, 0
  end
end

local function records(value)
  local _, last = string.find(value or '', '${mark}', 1, true)
  return last and string.sub(value, last + 1, -4) or ''
end

local function post(key, text, add)
  local partition, document = string.match(key, '^[^/]*/'), string.sub(key, -${keyLength})
  for at = 1, #text, ${recordLength} do
    local posting = partition .. string.sub(text, at, at + ${recordLength - 1}) .. document
    if add then redis.call('ZADD', index, 0, posting) else redis.call('ZREM', index, posting) end
  end
end

-- Sets an entry, or without a value removes it.
local function write(key, time, value)
  local old = redis.call('HGET', entries, key)
  local wasCounted = redis.call('ZREM', seen, key) == 1 and old
  local before, after = wasCounted and records(old) or '', records(value)
  if before ~= after then
    post(key, before, false)
    post(key, after, true)
  end
  if wasCounted then bytes = bytes - #key - #old end
  if value then
    redis.call('HSET', entries, key, value)
    redis.call('ZADD', seen, time, key)
    bytes = bytes + #key + #value
  else
    redis.call('HDEL', entries, key)
  end
end`;

/** The further arguments are the bound, and the key, the time and the value of each entry. */
export const PUT = `${PRELUDE}
prepare()
if counted < count then return '${BEHIND}' end
for at = 3, #ARGV, 3 do
  local key, value = ARGV[at], ARGV[at + 2]
  write(key, ARGV[at + 1], #key + #value <= tonumber(ARGV[2]) and value)
end
while bytes > tonumber(ARGV[2]) do
  local oldest = redis.call('ZRANGE', seen, 0, 0)[1]
  if oldest == '!' then break end
  write(oldest)
end
redis.call('SET', size, bytes)`;

/** The further arguments are the keys. A full server lets a script go on if it begins by removing something. */
export const DELETE = `${PRELUDE}
redis.call('HDEL', entries, '!')
local hasSize = bytes
bytes = bytes or 0
for at = 2, #ARGV do write(ARGV[at]) end
if redis.call('HLEN', entries) == 0 then
  redis.call('UNLINK', seen, size, index)
elseif hasSize then
  redis.call('SET', size, bytes)
end`;

/** The further arguments are each entry's key, time, value as it was read, and new value (empty if it is the same). */
export const ADOPT = `${PRELUDE}
prepare()
for at = 2, #ARGV, 4 do
  local key, old, value = ARGV[at], ARGV[at + 2], ARGV[at + 3]
  if not redis.call('ZSCORE', seen, key) and redis.call('HGET', entries, key) == old then
    write(key, ARGV[at + 1], value == '' and old or value)
  end
end
redis.call('SET', size, bytes)`;

/** The further arguments are the prefixes. The script gives the postings, and writes nothing. */
export const FIND = `${PRELUDE}
if count > 0 and not (inStep and counted == count) then return '${BEHIND}' end
local found = {}
for at = 2, #ARGV do
  found[at - 1] = redis.call('ZRANGEBYLEX', index, '[' .. ARGV[at], '(' .. ARGV[at] .. '~')
end
return found`;
