using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using SatSched.Core;
using SatSched.Server.Api;

namespace SatSched.Server;

/// <summary>The OpenAPI description, which is generated from the routes and so cannot drift from them.</summary>
internal static class ApiDescription
{
    private const string Token = "token";

    public static void Named(this RouteHandlerBuilder route, string name, string summary) =>
        route.WithName(name).WithSummary(summary);

    public static void Configure(OpenApiOptions options) => options
        .AddSchemaTransformer((schema, context, _) =>
        {
            // The generator cannot see into the converters of ApiJson.
            var type = context.JsonTypeInfo.Type;
            if (type == typeof(TimeSpan) || type == typeof(TimeSpan?))
            {
                schema.Type = JsonSchemaType.Number | (type == typeof(TimeSpan) ? 0 : JsonSchemaType.Null);
                schema.Description = "Seconds.";
            }
            else if (type.IsEnum)
            {
                schema.Type = JsonSchemaType.String;
                schema.Enum = [.. Enum.GetValues(type).Cast<Enum>().Select(choice => choice.Word())];
            }

            return Task.CompletedTask;
        })
        .AddOperationTransformer(AddTokenAndRefusalsAsync)
        .AddDocumentTransformer((document, _, _) =>
        {
            document.Info = new OpenApiInfo { Title = "SatSchedCluster", Version = "1" };
            document.AddComponent<IOpenApiSecurityScheme>(
                Token, new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" });
            return Task.CompletedTask;
        });

    private static async Task AddTokenAndRefusalsAsync(
        OpenApiOperation operation, OpenApiOperationTransformerContext context, CancellationToken cancellation)
    {
        if (!context.Description.ActionDescriptor.EndpointMetadata.OfType<IAllowAnonymous>().Any())
        {
            operation.Security = [new() { [new OpenApiSecuritySchemeReference(Token, context.Document)] = [] }];
        }

        context.Document!.AddComponent<IOpenApiSchema>(
            nameof(Problem), await context.GetOrCreateSchemaAsync(typeof(Problem), cancellationToken: cancellation));
        (operation.Responses ??= [])["default"] = new OpenApiResponse
        {
            Description = "A refusal, with its cause.",
            Content = new Dictionary<string, OpenApiMediaType>
            {
                [Problem.MediaType] = new() { Schema = new OpenApiSchemaReference(nameof(Problem), context.Document) },
            },
        };
    }
}
