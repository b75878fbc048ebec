using System.Globalization;
using Akka.Actor;
using Akka.Configuration;

namespace SatSched.Actors;

/// <summary>Threads of their own. On the default dispatcher a search would delay timers and heartbeats.</summary>
internal static class Dispatchers
{
    /// <summary>The search threads, shared by all workers. They take orders first come, first served.</summary>
    public const string Workers = "satsched.workers";

    /// <summary>
    /// A thread for each job that a node can lead, so that a limit is heard while every search thread is busy.
    /// </summary>
    public const string Coordinator = "satsched.coordinator";

    /// <summary>
    /// On a node, all that serializes and sends. A message passes several actors, and on a small machine they share one
    /// thread, so that none has to wake the next.
    /// </summary>
    public const string Network = "satsched.network";

    public const int MostThreads = 1024;

    public static int ThreadsOf(ActorSystem system) => system.Settings.Config.GetInt($"{Workers}.threads");

    public static Config For(int threads) => ConfigurationFactory.ParseString(string.Create(
        CultureInfo.InvariantCulture,
        $$"""
        {{Workers}} {
          type = Dispatcher
          executor = "{{typeof(FixedThreads).AssemblyQualifiedName}}"
          throughput = 1
          threads = {{threads}}
        }
        {{Coordinator}} {
          type = Dispatcher
          executor = "{{typeof(FixedThreads).AssemblyQualifiedName}}"
          throughput = 30
          threads = {{threads + 1}}
        }
        {{Network}} {
          type = Dispatcher
          executor = "{{typeof(FixedThreads).AssemblyQualifiedName}}"
          throughput = 30
          threads = {{(Environment.ProcessorCount + 3) / 4}}
        }
        """));
}
