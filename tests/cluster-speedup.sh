#!/usr/bin/env bash
# Times two nodes of one search thread each against one, on a single job and on a batch. It needs curl and jq.
#
#   dotnet publish src/SatSched.Cli -c Release -o out
#   tests/cluster-speedup.sh out/satsched INSTANCE [BATCH_INSTANCE]
#
# A time runs from a submission being stored to its last result being stored, by the coordinator's clock. A cluster
# of one node and one of two take turns, so that a machine whose speed drifts favours neither. There are RUNS such
# pairs, after one that warms the nodes up and is not counted.
set -euo pipefail
export LC_ALL=C

[[ $# -ge 2 ]] || { echo "usage: $0 SATSCHED INSTANCE [BATCH_INSTANCE]" >&2; exit 2; }
satsched=$1 instance=$2 batch_instance=${3:-$2}
runs=${RUNS:-3}
read -ra job_flags <<< "${JOB:---algorithm hybrid --iterations 60}"
read -ra batch_flags <<< "${BATCH:---algorithm hybrid --iterations 10 --seed 1..8}"

source "$(dirname "$0")/loopback-nodes.sh"

# Reads an array of jobs. Prints their seconds in all, and their summed profit.
summarize() {
  jq -r 'def seconds: (.[:19] + "Z" | fromdate) + (.[19:] | "0" + sub("[+Z].*"; "") | tonumber);
    if all(.state == "succeeded") | not then error("a job did not succeed") else . end
    | "\((map(.ended | seconds) | max) - (.[0].submitted | seconds)) \(map(.outcome.profit) | add)"'
}

time_job() {
  local id
  id=$("$satsched" job submit "$instance" "${job_flags[@]}")
  wait_for "jobs/$id"
  curl --silent "$SATSCHED_SERVER/v1/jobs/$id" | jq '[.]' | summarize
}

time_batch() {
  local id
  id=$("$satsched" batch submit "$batch_instance" "${batch_flags[@]}" 2> /dev/null)
  wait_for "batches/$id"
  curl --silent "$SATSCHED_SERVER/v1/batches/$id/results?limit=1000" | jq .items | summarize
}

# Prints the seconds and the profit on one node, and then those on two.
time_pair() { echo "$(SATSCHED_SERVER=$one "time_$1") $(SATSCHED_SERVER=$two "time_$1")"; }

# Reads numbers. Prints their median and their range.
spread() {
  sort -g | awk '{ s[NR] = $1 }
    END { printf "%.2f (%.2f to %.2f)", (s[int((NR + 1) / 2)] + s[int(NR / 2) + 1]) / 2, s[1], s[NR] }'
}

start_node
start_node
start_node --roles worker --seed-nodes "127.0.0.1:$((port + 1))"
one=$SATSCHED_SERVER two=http://127.0.0.1:$((port + 11))

for kind in ${KINDS:-job batch}; do
  for ((run = 0; run <= runs; run++)); do
    time_pair "$kind" | tee -a "$scratch/$kind" | sed "s/^/$kind $run: seconds and profit on one, then two: /" >&2
  done

  if [[ $(awk '{ print NF == 4 ? $2 "\n" $4 : "none\nfailed" }' "$scratch/$kind" | sort -u | wc -l) -ne 1 ]]; then
    echo "a $kind failed, or its profits differ from run to run" >&2
    exit 1
  fi

  column() { awk "NR > 1 { print $1 }" "$scratch/$kind" | spread; }
  echo "$kind: one node $(column '$1') s, two nodes $(column '$3') s, speed-up $(column '$1 / $3')"
done
