-- With the argument "users", each request ends in a user id that no other has.
local user = 0

function init(args)
  if args[1] == "users" then
    user = os.time() % 100000 * 100000
    request = function()
      user = user + 1
      return wrk.format(nil, wrk.path .. string.format("%d", user))
    end
  else
    local fixed = wrk.format()
    request = function() return fixed end
  end
end

-- errors.status counts answers of 400 and above.
function done(summary)
  io.write(string.format("\nrate %f\n", (summary.requests - summary.errors.status) / summary.duration * 1e6))
end
