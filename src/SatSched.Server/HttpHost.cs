using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Server.Kestrel.Https;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using SatSched.Actors;
using SatSched.Cluster.Hosting;
using SatSched.Cluster.Operations;
using SatSched.Server.Access;
using SatSched.Server.Api;

namespace SatSched.Server;

/// <summary>Puts a node and its web server together.</summary>
internal static class HttpHost
{
    /// <summary>Room in a request for one job, with its longest name and every setting.</summary>
    private const long BytesPerJob = 2_000;

    private const long LeastBodyBytes = 1_000_000;

    /// <summary>The web server stops first, and leaves most of the time for stopping to the jobs.</summary>
    private static readonly TimeSpan LastRequests = TimeSpan.FromSeconds(5);

    public static WebApplication Build(NodeSettings cluster, HttpSettings http, Action<ILoggingBuilder> configureLog)
    {
        // The empty builder reads no appsettings.json and no ASPNETCORE_URLS, either of which could open a port.
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        configureLog(builder.Logging);
        Listen(builder.WebHost, http);
        builder.Services
            .AddSingleton<IHostLifetime, CommandLifetime>()
            .Configure<HostOptions>(options => options.ShutdownTimeout = LastRequests)
            .AddSingleton(http)
            .AddSingleton<Uploads>()
            .AddSingleton<ApiRoutes>()
            .AddRouting()
            .Configure<RouteHandlerOptions>(options => options.ThrowOnBadRequest = true)
            .ConfigureHttpJsonOptions(options => ApiJson.ShapeForNode(options.SerializerOptions))
            .AddOpenApi(ApiDescription.Configure)
            .AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService("satsched"))
            .WithMetrics(meters => meters.AddMeter(SearchMetrics.MeterName, "System.Runtime").AddPrometheusExporter());
        builder.Services.AddSatSchedNode(cluster);

        var app = builder.Build();
        app.UseMiddleware<Refusals>().UseRouting().UseMiddleware<Gate>().UseMiddleware<QueryCheck>();
        app.Services.GetRequiredService<ApiRoutes>().MapTo(app);
        app.MapPages();
        app.MapOpenApi(Routes.Description);
        app.MapPrometheusScrapingEndpoint(Routes.Metrics);
        return app;
    }

    private static void Listen(IWebHostBuilder web, HttpSettings http)
    {
        var https = http is { Certificate: { } certificate, Key: { } key }
            ? new HttpsConnectionAdapterOptions
            {
                ServerCertificateChain = PemFile.Certificates(certificate),
                ServerCertificate = PemFile.WithKey(certificate, key),
            }
            : null;
        web.UseKestrelCore().ConfigureKestrel(server =>
        {
            server.AddServerHeader = false;
            server.Limits.MaxRequestBodySize = LeastBodyBytes + (http.MaxBatch * BytesPerJob);
            server.Listen(Ports.OfHttp(http), port =>
            {
                if (https is not null)
                {
                    port.UseHttps(https);
                }
            });
        });
    }

    /// <summary>Leaves signals to the command line, which treats them alike in every command.</summary>
    private sealed class CommandLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
