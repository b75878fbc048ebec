using System.Globalization;
using Akka.Actor;
using Akka.Configuration;

namespace SatSched.Actors;

/// <summary>The search's own threads. On the default dispatcher it would delay timers and heartbeats.</summary>
internal static class Dispatchers
{
    /// <summary>The search threads, shared by all workers. They take orders first come, first served.</summary>
    public const string Workers = "satsched.workers";

    /// <summary>
    /// A thread for each job that a node can lead, so that a limit is heard while every search thread is busy.
    /// </summary>
    public const string Coordinator = "satsched.coordinator";

    public const int MostThreads = 1024;

    public static int ThreadsOf(ActorSystem system) => system.Settings.Config.GetInt($"{Workers}.threads");

    public static Config For(int threads) => ConfigurationFactory.ParseString(string.Create(
        CultureInfo.InvariantCulture,
        $$"""
        {{Workers}} {
          type = Dispatcher
          executor = "{{typeof(SearchThreads).AssemblyQualifiedName}}"
          throughput = 1
          threads = {{threads}}
        }
        {{Coordinator}} {
          type = Dispatcher
          executor = "{{typeof(SearchThreads).AssemblyQualifiedName}}"
          throughput = 30
          threads = {{threads + 1}}
        }
        """));
}
