using System.Globalization;
using System.Reflection;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc;
using SatSched.Core;
using SatSched.Formats.Text;
using SatSched.Server.Api;

namespace SatSched.Server;

/// <summary>Holds a query to its route's [FromQuery] parameters: a misspelt filter must not list everything.</summary>
internal sealed class QueryCheck(RequestDelegate next)
{
    public Task InvokeAsync(HttpContext context)
    {
        // An endpoint without a handler of ours refuses the method or the media type.
        if (context.Request is { Query.Count: > 0 } request
            && request.Path.StartsWithSegments(Routes.Version)
            && context.GetEndpoint()?.Metadata is { } metadata
            && metadata.GetMetadata<MethodInfo>() is not null)
        {
            Check(request.Query, metadata.OfType<IParameterBindingMetadata>()
                .Where(parameter => parameter.ParameterInfo.IsDefined(typeof(FromQueryAttribute)))
                .ToDictionary(
                    parameter => parameter.Name,
                    parameter => parameter.ParameterInfo.ParameterType,
                    StringComparer.OrdinalIgnoreCase));
        }

        return next(context);
    }

    private static void Check(IQueryCollection query, Dictionary<string, Type> known)
    {
        foreach (var (name, values) in query)
        {
            if (!known.TryGetValue(name, out var type))
            {
                var advice = Misspelling.Of(name, known.Keys) is { } meant ? $"did you mean '{meant}'?"
                    : $"this route takes {(known.Count == 0 ? "none" : string.Join(", ", known.Keys))}";
                throw new InputException(null, null, $"unknown query parameter {Excerpt.Of(name)}; {advice}");
            }

            if (values.Count > 1)
            {
                throw new InputException(null, name, "give it only once");
            }

            if (type == typeof(int?)
                && !int.TryParse(values, NumberStyles.Integer, CultureInfo.InvariantCulture, out _))
            {
                throw new InputException(
                    null, name, $"must be a whole number of up to 9 digits, not {Excerpt.Of(values.ToString())}");
            }
        }
    }
}
