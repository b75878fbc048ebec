# Sourced by the cluster's benchmarks, which set $satsched. Starts one-thread nodes on loopback, and ends them on exit.

port=${PORT:-14053}
scratch=$(mktemp -d)
nodes=()
trap '{ kill -9 "${nodes[@]}"; wait; } 2> /dev/null; rm -rf "$scratch"' EXIT
export SATSCHED_SERVER=http://127.0.0.1:$((port + 10))

start_node() {
  local number=${#nodes[@]}
  local url=http://127.0.0.1:$((port + 10 + number))
  "$satsched" node --threads 1 --data "$scratch/data-$number" --port $((port + number)) --http "$url" "$@" \
    2> "$scratch/node-$number.log" &
  nodes+=($!)
  until curl --silent --fail --output /dev/null "$url/health/ready"; do
    kill -0 "${nodes[number]}" 2> /dev/null || { cat "$scratch/node-$number.log" >&2; exit 1; }
    sleep 0.2
  done
}

# Polls with curl, since a second .NET process would take a share of the cores.
wait_for() {
  until [[ $(curl --silent --show-error "$SATSCHED_SERVER/v1/$1") == *'"hasEnded":true'* ]]; do
    kill -0 "${nodes[@]}"
    sleep 1
  done
}
