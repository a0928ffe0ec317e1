-- Arguments: the method, the first user id, and a body or nothing.
-- NEXT_USER_ in the path or body becomes a new id of the same length in each request.
function init(args)
  local user = tonumber(args[2])
  local template = wrk.format(args[1], nil, nil, args[3])
  local before, after = template:match("^(.-)NEXT_USER_(.*)$")
  request = function()
    if not before then return template end
    user = user + 1
    return before .. string.format("%010d", user) .. after
  end
end

-- errors.status counts answers of 400 and above.
function done(summary)
  io.write(string.format("\nrate %f\n", (summary.requests - summary.errors.status) / summary.duration * 1e6))
end
