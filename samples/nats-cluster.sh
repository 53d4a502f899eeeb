#!/bin/sh
# A three-node NATS JetStream cluster on loopback, for trying `auction-engine serve --journal`.
#
#   nats-cluster.sh start DIR [PORT]   starts the nodes that are not running, and prints the cluster's address
#   nats-cluster.sh stop DIR           stops them; their data stays in DIR
#
# Clients connect on PORT (4222 by default) and the next two. The nodes reach each other on the three after those.
set -eu

action=${1:-}
dir=${2:-}
port=${3:-4222}
if [ -z "$dir" ] || { [ "$action" != start ] && [ "$action" != stop ]; }; then
  echo "usage: $0 start DIR [PORT] | stop DIR" >&2
  exit 2
fi

# The number in a stale file may be another program's by now.
running() {
  [ -f "$dir/$1.pid" ] && ps -o args= -p "$(cat "$dir/$1.pid")" | grep -q "nats-server --name $1 "
}

if [ "$action" = stop ]; then
  for node in n1 n2 n3; do
    if running $node; then kill -INT "$(cat "$dir/$node.pid")"; fi
  done
  for node in n1 n2 n3; do
    while running $node; do sleep 0.1; done
    rm -f "$dir/$node.pid"
  done
  exit 0
fi

# Debian puts it in /usr/sbin.
PATH=$PATH:/usr/sbin
if ! command -v nats-server >/dev/null; then
  echo "nats-server is not installed; see https://nats.io/download/" >&2
  exit 1
fi

mkdir -p "$dir"
routes=nats://127.0.0.1:$((port + 3)),nats://127.0.0.1:$((port + 4)),nats://127.0.0.1:$((port + 5))
for n in 1 2 3; do
  running n$n && continue
  nats-server --name n$n --addr 127.0.0.1 --port $((port + n - 1)) --jetstream --store_dir "$dir/n$n" \
    --cluster_name auction --cluster nats://127.0.0.1:$((port + n + 2)) --routes "$routes" </dev/null >"$dir/n$n.log" 2>&1 &
  echo $! >"$dir/n$n.pid"
  until grep -qs 'Listening for route connections' "$dir/n$n.log"; do
    sleep 0.05
    if grep -qs '\[FTL\]' "$dir/n$n.log" || ! kill -0 $! 2>/dev/null; then
      tail -n 1 "$dir/n$n.log" >&2
      exit 1
    fi
  done
done

echo "nats://127.0.0.1:$port,127.0.0.1:$((port + 1)),127.0.0.1:$((port + 2))"
