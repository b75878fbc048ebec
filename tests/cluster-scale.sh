#!/usr/bin/env bash
# What one iteration of a job costs its leading node as 1, 2, 4 and 8 one-thread nodes share it. It needs curl and jq.
#
#   tests/cluster-scale.sh out/satsched INSTANCE [ITERATIONS]
#
# The nodes may outnumber the cores, so times are threads' processor times, which Linux alone gives this way.
set -euo pipefail
export LC_ALL=C

[[ $# -ge 2 ]] || { echo "usage: $0 SATSCHED INSTANCE [ITERATIONS]" >&2; exit 2; }
satsched=$1 instance=$2 iterations=${3:-20}
source "$(dirname "$0")/loopback-nodes.sh"

metric() {
  curl --silent "http://127.0.0.1:$((port + 10 + $1))/metrics" | awk -v name="$2" '
    $1 ~ "^" name "([{]|$)" { sub(/.*[}]/, ""); sum += $(($1 ~ /^satsched/) + 1) } END { print sum + 0 }'
}

thread_seconds() {
  for task in /proc/"${nodes[$1]}"/task/*; do
    if grep -qs "^$2" "$task/comm"; then cut -d ' ' -f 1 "$task/schedstat"; fi
  done | awk '{ sum += $1 } END { print sum / 1e9 }'
}

process_seconds() { awk -v hertz="$(getconf CLK_TCK)" '{ print ($14 + $15) / hertz }' "/proc/${nodes[$1]}/stat"; }

# A line for each node: iterations, bytes sent, and the seconds of its workers, its coordinator and all its threads.
snapshot() {
  for node in "${!nodes[@]}"; do
    echo "$(metric "$node" satsched_iterations_total) $(metric "$node" satsched_wire_sent_bytes_total)" \
      "$(thread_seconds "$node" satsched.work) $(thread_seconds "$node" satsched.coord)" "$(process_seconds "$node")"
  done
}

iterations_of() { curl --silent "$SATSCHED_SERVER/v1/jobs/$1" | jq '.progress.iterations // 0'; }

run_for() {
  local from
  from=$(iterations_of "$id")
  until (($(iterations_of "$id") >= from + $1)); do
    kill -0 "${nodes[@]}"
    sleep 0.5
  done
}

start_node
echo "| nodes | work, ms | coordinator, ms | the leader's other threads, ms | sent by the leader, MB | sent to it, MB |"
echo "| ---: | ---: | ---: | ---: | ---: | ---: |"
for count in 1 2 4 8; do
  while ((${#nodes[@]} < count)); do start_node --roles worker --seed-nodes "127.0.0.1:$port"; done

  # The first iterations go to fetching the instance and compiling. The job is stopped before its threads end.
  id=$("$satsched" job submit "$instance" --iterations 999999)
  run_for $((iterations / 2 + count))
  snapshot > "$scratch/before"
  run_for "$iterations"
  snapshot > "$scratch/after"
  "$satsched" job cancel "$id" > /dev/null 2>&1
  wait_for "jobs/$id"
  paste "$scratch/before" "$scratch/after" | awk -v count="$count" '
    { work += $8 - $3 }
    $6 == $1 { back += $7 - $2; next }
    { done = $6 - $1; out = $7 - $2; coordinator = $9 - $4; rest = $10 - $5 - ($8 - $3) - coordinator }
    END {
      printf "| %d | %.0f | %.1f | %.0f | %.2f | %.2f |\n",
        count, 1e3 * work / done, 1e3 * coordinator / done, 1e3 * rest / done, out / done / 1e6, back / done / 1e6
    }'
done
