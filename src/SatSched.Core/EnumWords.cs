using System.Text.Json;

namespace SatSched.Core;

/// <summary>How users spell the members of our enums: IacoTm is iaco-tm.</summary>
internal static class EnumWords
{
    public static string Word(this Enum value) => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());
}
