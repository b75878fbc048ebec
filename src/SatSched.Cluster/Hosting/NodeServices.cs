using System.Net;
using Akka;
using Akka.Actor;
using Akka.Cluster.Hosting;
using Akka.Hosting;
using Akka.Persistence.Sql.Hosting;
using Akka.Remote.Hosting;
using LinqToDB;
using Microsoft.Extensions.DependencyInjection;
using SatSched.Actors;
using SatSched.Cluster.Jobs;
using SatSched.Cluster.Operations;
using SatSched.Cluster.Running;
using SatSched.Cluster.Storage;
using SatSched.Cluster.Wire;
using SatSched.Core;

namespace SatSched.Cluster.Hosting;

/// <summary>Puts a node together on Akka.Hosting.</summary>
internal static class NodeServices
{
    /// <summary>
    /// Adds the node, its <see cref="IClusterOperations"/> and its <see cref="INodeHealth"/>. The node runs with the
    /// host, and stops the host if it has to stop. A coordinator's store is opened here and now.
    /// </summary>
    /// <exception cref="InputException">A seed, a certificate or the store cannot be used.</exception>
    public static IServiceCollection AddSatSchedNode(this IServiceCollection services, NodeSettings settings)
    {
        var tls = settings.Tls is null ? null : MutualTls.Load(settings.Tls);
        string scheme = tls is null ? "akka.tcp" : "akka.ssl.tcp";
        string[] seeds = [.. settings.SeedNodes.Select(seed => SeedAddress(seed, scheme))];
        var bound = HostAddresses.Bound(settings);
        var database = settings.Roles.HasFlag(NodeRoles.Coordinator) ? Database.For(settings) : null;
        var store = database is null ? null : Store.OpenAsync(database).GetAwaiter().GetResult();
        if (database is not null)
        {
            // Through a factory, so that the host disposes of it.
            services.AddSingleton(_ => database);
        }

        // With no other seed, there is no other cluster that this node could join.
        bool sharesStore = database is { IsSqlite: false } && seeds.Length > 1;
        bool isFirstSeed = sharesStore && seeds[0].Equals(
            $"{scheme}://{Membership.SystemName}@{HostAddresses.InUrl(settings.Host)}:{settings.Port}",
            StringComparison.OrdinalIgnoreCase);

        services.AddSingleton<NodeHealth>();
        services.AddSingleton<INodeHealth>(provider => provider.GetRequiredService<NodeHealth>());
        services.AddSingleton<IClusterOperations, ClusterOperations>();
        return services.AddAkka(Membership.SystemName, (akka, provider) =>
        {
            akka.ConfigureLoggers(loggers => loggers.ClearLoggers().AddLoggerFactory())
                .AddHocon(NodeTuning.Hocon, HoconAddMode.Prepend)
                .AddHocon(WireSerializer.Hocon, HoconAddMode.Prepend)
                .AddHocon(NodeTransport.Hocon(tls is not null), HoconAddMode.Prepend)
                .AddHocon(Dispatchers.For(settings.Threads), HoconAddMode.Prepend)
                .WithRemoting(new RemoteOptions
                {
                    HostName = $"{bound}",
                    PublicHostName = settings.Host,
                    Port = settings.Port,
                })
                .WithClustering(new ClusterOptions
                {
                    Roles = [.. RolesOf(settings, store, bound)],
                    SeedNodes = isFirstSeed ? seeds[1..] : seeds,
                });
            if (tls is not null)
            {
                akka.AddSetup(tls);
            }

            if (store is not null)
            {
                akka.WithLedgerStorage(provider.GetRequiredService<Database>());
            }

            akka.WithRegistry(store, settings, provider.GetRequiredService<NodeHealth>)
                .WithActors((system, actors) =>
                {
                    var health = provider.GetRequiredService<NodeHealth>();
                    system.ActorOf(Props.Create<MembershipGuard>(health), "membership-guard");
                    var gate = system.ActorOf(Props.Create<RegistryGate>(actors.Get<Registry>()), "registry-gate");
                    actors.Register<Registry>(gate, overwrite: true);
                    if (settings.Roles.HasFlag(NodeRoles.Worker))
                    {
                        StartWorkerHost(system, new RegistryClient(system, gate));
                    }

                    if (sharesStore)
                    {
                        system.ActorOf(Props.Create<ClusterBootstrap>(store, isFirstSeed), "bootstrap");
                    }
                    else if (seeds.Length == 0)
                    {
                        var cluster = Akka.Cluster.Cluster.Get(system);
                        cluster.Join(cluster.SelfAddress);
                    }
                });
        });
    }

    public static AkkaConfigurationBuilder WithLedgerStorage(this AkkaConfigurationBuilder akka, Database database) =>
        akka.WithCustomSerializer("ledger", LedgerFormat.StoredTypes, system => new LedgerFormat(system))
            .WithSqlPersistence(
                new DataOptions()
                    .UseConnectionString(database.Provider, database.ConnectionString.Reveal())
                    .UseAfterConnectionOpened(Database.Tune)
                    .UseInterceptor(new JournalGuard()),
                autoInitialize: false);

    /// <summary>Every node has a proxy for the registry, and only a coordinator can hold it.</summary>
    private static AkkaConfigurationBuilder WithRegistry(
        this AkkaConfigurationBuilder akka, Store? store, NodeSettings settings, Func<NodeHealth> health)
    {
        // With no buffer, nothing that was refused for want of a registry reaches it later.
        var singleton = new ClusterSingletonOptions
        {
            Role = Membership.Coordinator,
            BufferSize = 0,
            LogSingletonIdentificationFailure = false,
            SingletonIdentificationInterval = TimeSpan.FromMilliseconds(250),
        };
        return store is null
            ? akka.WithSingletonProxy<Registry>("registry", singleton)
            : akka.WithSingleton<Registry>(
                "registry",
                Props.Create<RegistrySupervisor>(store, new Leadership(fault => health().Stop(fault)), settings),
                singleton);
    }

    private static void StartWorkerHost(ActorSystem system, RegistryClient registry)
    {
        var files = new InstanceFiles(system, file => registry.ReadAsync(file, CancellationToken.None));
        var host = system.ActorOf(Props.Create<WorkerHost>(registry, files), WorkerHost.Name);
        var shutdown = CoordinatedShutdown.Get(system);

        // A node that is down has nobody to hand its jobs to.
        shutdown.AddTask(CoordinatedShutdown.PhaseBeforeServiceUnbind, "hand-back-jobs", () =>
            shutdown.ShutdownReason is CoordinatedShutdown.ClusterDowningReason
                ? Task.FromResult(Done.Instance)
                : host.Ask<Done>(new WorkerHost.Leave(), 2 * WorkerHost.HandBackTimeout));
    }

    private static IEnumerable<string> RolesOf(NodeSettings settings, Store? store, IPAddress bound) =>
    [
        Membership.ProtocolRole,
        .. HostAddresses.Announced(settings.Host, bound).Select(Membership.AddressRole),
        .. store is null ? [] : new[] { Membership.Coordinator, Membership.StoreRole(store.Id) },
        .. settings.Roles.HasFlag(NodeRoles.Worker) ? new[] { Membership.Worker } : [],
    ];

    private static string SeedAddress(string seed, string scheme) =>
        Address.TryParse($"{scheme}://{Membership.SystemName}@{seed}", out var address) && address.Port > 0
            ? address.ToString()
            : throw new InputException(null, "seed-nodes", $"each must be HOST:PORT, but one is '{seed}'");
}
