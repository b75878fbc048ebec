using SatSched.Actors;

namespace SatSched.Cluster.Hosting;

/// <summary>Where a node departs from Akka's defaults.</summary>
internal static class NodeTuning
{
    public const string Hocon = $$"""
        akka {
          log-dead-letters = off
          log-dead-letters-during-shutdown = off

          # Each tick wakes two threads, which at Akka's 10 ms takes 2% of a core from the search.
          scheduler.tick-duration = 50ms

          # The host hears the signals. The phase's time-out covers a last iteration and its checkpoint.
          coordinated-shutdown {
            run-by-clr-shutdown-hook = off
            phases.before-service-unbind.timeout = 8s
          }

          remote {
            use-dispatcher = {{Dispatchers.Network}}
            retry-gate-closed-for = 1s

            # Each node writes only to connections that it opened. If both wrote to one, two calls that cross after a
            # restart could leave one node writing to a connection that the other no longer reads.
            use-passive-connections = off

            # On Linux this would let two nodes listen on one port. A restart does not need it.
            dot-netty.tcp.tcp-reuse-addr = off

            # A round waits for each of its messages, so none may wait for company.
            dot-netty.tcp.batching.enabled = false
            dot-netty.tcp.connection-timeout = 5s

            # A full send buffer costs a pause far longer than a round.
            dot-netty.tcp.send-buffer-size = 4000000b
            dot-netty.tcp.receive-buffer-size = 4000000b
            dot-netty.tcp.write-buffer-high-water-mark = 4000000b
            dot-netty.tcp.write-buffer-low-water-mark = 2000000b
          }

          cluster {
            periodic-tasks-initial-delay = 200ms
            leader-actions-interval = 250ms
            unreachable-nodes-reaper-interval = 500ms
            gossip-interval = 500ms
            seed-node-timeout = 2s
            retry-unsuccessful-join-after = 3s
            allow-weakly-up-members = off
            failure-detector.acceptable-heartbeat-pause = 5s

            # Only coordinators vote, so that no loss of workers can take them down. The margin can be short, because
            # it is the store that keeps a second writer out.
            downing-provider-class = "Akka.Cluster.SBR.SplitBrainResolverProvider, Akka.Cluster"
            down-removal-margin = 2s
            split-brain-resolver {
              active-strategy = keep-majority
              keep-majority.role = coordinator
              stable-after = 5s
              down-all-when-unstable = off
            }
          }

          persistence {
            journal-plugin-fallback.circuit-breaker.reset-timeout = 2s
            snapshot-store-plugin-fallback.circuit-breaker.reset-timeout = 2s
          }
        }
        """;
}
