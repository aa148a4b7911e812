-- threads.ros, with a coroutine for each script and a loop for the scheduler.

local WORKERS <const> = 64
local FRAMES <const> = 2000
local wait = coroutine.yield
local sum = 0
local finished = 0

local function worker(id)
  local frame = 0
  while frame < FRAMES do
    sum = sum + (id * frame & 255)
    frame = frame + 1
    wait()
  end
  finished = finished + 1
end

local scripts = {}
for id = 1, WORKERS do
  scripts[id] = coroutine.wrap(worker)
  scripts[id](id)
end
while finished < WORKERS do
  for id = 1, WORKERS do
    scripts[id]()
  end
end
return sum
